package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.internal.control.Duties;
import intercom.call.internal.group.GroupSound.Chime;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Announcements, on simulated time. */
class AnnouncementStoriesTest extends PaperStory {
    private final Resident ann = person("ann");

    @Test
    void theSpeakerLearnsWhoPlayedItAndNoReceiverOpensAMicrophone() {
        Resident hall = station("hall");
        station("attic", "ann");
        announce("hall", "attic", "nobody");
        assertThat(hall.chimes).containsExactly(Chime.ANNOUNCEMENT);
        assertThat(hall.needsMicrophone()).isFalse();
        assertThat(town.hearersOf(hall)).isEmpty();
        assertThat(town.hearersOf(ann)).containsOnly("hall");

        letGo(8000);

        assertThat(told(ann))
                .anyMatch(line -> line.startsWith("attic did not play it: attic declined"))
                .anyMatch(line -> line.startsWith("nobody did not play it: Nobody named"))
                .contains("hall played it");
        assertThat(List.of(ann.line.isBusy(), hall.line.isBusy(), ann.needsMicrophone()))
                .containsOnly(false);
        assertThat(ann.gate.contacts().get("hall").key())
                .as("trusted by announcing")
                .isEmpty();
    }

    @Test
    void aWindowAsksAboutAStrangerAndThenPlaysFromTheStart() {
        Resident bob = person("bob");
        announce("bob");
        letGo(5000);
        assertThat(bob.legsTried).isZero();

        accept(bob);
        town.run(5000);
        assertThat(told(ann)).contains("bob played it");

        announce("bob");
        assertThat(bob.legsTried).as("the key is trusted now").isEqualTo(2);
    }

    @Test
    void oneThatNobodyLetsPlayEndsByItself() {
        Resident bob = person("bob");
        announce("bob");
        letGo(11_000);

        assertThat(told(ann)).contains("bob did not play it: Nobody there let it play.");
        assertThat(bob.line.isBusy()).isFalse();
    }

    @Test
    void aReceiverThatVanishesHasNotPlayedIt() {
        Resident hall = station("hall");
        announce("hall");
        hall.cutOff(true);
        letGo(8000);

        assertThat(told(ann)).singleElement().asString().startsWith("hall did not play it");
    }

    @Test
    void itGoesOverACallAndIsNotSentIntoTheSpeakersOwn() {
        Resident hall = station("hall");
        Resident bob = person("bob");
        station("door");
        act(bob, (calls, nowNanos) -> calls.dial("hall", nowNanos));
        act(ann, (calls, nowNanos) -> calls.dial("door", nowNanos));
        announce("hall");
        assertThat(town.hearersOf(ann)).containsOnly("hall");
        assertThat(town.hearersOf(hall)).containsOnly("bob");

        letGo(8000);
        assertThat(town.hearersOf(ann)).containsOnly("door");
        assertThat(hall.connected()).containsExactly("bob");
    }

    @Test
    void aReceiverEndsOneThatGoesOnTooLong() {
        Resident hall = station("hall");
        announce("hall");
        town.run(65_000);

        assertThat(hall.line.isBusy()).isFalse();
    }

    @Test
    void aReceiverTakesOnlySoManyInARow() {
        Resident hall = station("hall");
        for (int i = 0; i < 12; i++) {
            ann.leave((calls, nowNanos) -> calls.side().announce(List.of("hall"), nowNanos));
            town.run(400);
            ann.groups(Job.ANNOUNCING).forEach(group -> ann.leave((calls, nowNanos) -> calls.hangUp(group.id())));
            town.run(20);
        }

        assertThat(hall.legsTried).isEqualTo(6);
    }

    @Test
    void aProgramThatKnowsNothingOfThemGetsNone() {
        Resident hall = station("hall");
        hall.take(Duties.NONE);
        announce("hall");
        act(ann, (calls, nowNanos) -> calls.side().monitor("hall", nowNanos));

        assertThat(hall.window).isEmpty();
        assertThat(hall.legsTried).isZero();
    }

    /** It would pass the call on as an ordinary one, which opens a station's microphone. */
    @Test
    void anOlderServerIsNotAsked() {
        station("hall");
        ann.serverRevision = 3;

        assertThat(ask(ann, (calls, nowNanos) -> calls.side().announce(List.of("hall"), nowNanos)))
                .get()
                .extracting(Message::code)
                .isEqualTo(MessageCode.SERVER_TOO_OLD);
        assertThat(ann.line.isBusy()).isFalse();
    }

    private void announce(String... names) {
        assertThat(ask(ann, (calls, nowNanos) -> calls.side().announce(List.of(names), nowNanos)))
                .isEmpty();
    }

    private void letGo(int millis) {
        use(ann, GroupControls::endAnnouncement);
        town.run(millis);
    }
}
