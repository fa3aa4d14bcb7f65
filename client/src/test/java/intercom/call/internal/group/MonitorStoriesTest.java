package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.internal.control.Which;
import intercom.call.internal.group.GroupSound.Chime;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.net.CallState;
import intercom.signal.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Monitors, on simulated time. */
class MonitorStoriesTest extends PaperStory {
    private final Resident ann = person("ann");
    private final Resident nursery = station("nursery", "eve");

    @Test
    void itIsOneWayUntilTheKeyIsHeld() {
        monitor(ann, "nursery");
        assertThat(nursery.chimes).containsExactly(Chime.ARRIVAL);
        assertThat(town.hearersOf(nursery)).containsOnly("ann");
        assertThat(town.hearersOf(ann)).isEmpty();
        assertThat(ann.needsMicrophone()).isFalse();

        use(ann, keys -> keys.hold(Which.named("nursery"), true));
        assertThat(ann.needsMicrophone()).isTrue();
        assertThat(town.hearersOf(ann)).containsOnly("nursery");
    }

    @Test
    void severalListenWhileTheStationTakesACallAndAHangUpEndsOnlyThat() {
        Resident bob = person("bob");
        Resident eve = person("eve");
        monitor(ann, "nursery");
        monitor(bob, "nursery");
        monitor(eve, "nursery");
        act(person("cyd"), (calls, nowNanos) -> calls.dial("nursery", nowNanos));
        assertThat(town.hearersOf(nursery)).containsOnly("ann", "bob", "cyd");
        assertThat(eve.groups.isAlarming()).isTrue();

        act(nursery, (calls, nowNanos) -> calls.hangUp());
        act(ann, (calls, nowNanos) -> calls.hangUp());
        assertThat(town.hearersOf(nursery)).containsOnly("ann", "bob");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLostLinkAlarmsInTimeAndMendsItselfAfterMinutes(boolean ownNetwork) {
        monitor(ann, "nursery");
        told(ann);
        (ownNetwork ? ann : nursery).cutOff(true);
        town.run(3200);
        assertThat(ann.groups.isAlarming()).isTrue();

        town.run(180_000);
        assertThat(ann.groups.isAlarming()).isTrue();
        assertThat(told(ann)).containsOnlyOnce("lost nursery");

        (ownNetwork ? ann : nursery).cutOff(false);
        town.run(5000);
        assertThat(ann.groups.isAlarming()).isFalse();
        assertThat(told(ann)).contains("monitoring nursery");
        assertThat(town.hearersOf(nursery)).containsOnly("ann");
    }

    @Test
    void aDeadMicrophoneAlarmsAndAnAcknowledgementHoldsForOneAlarm() {
        monitor(ann, "nursery");
        deafen(true);
        assertThat(told(ann)).contains("lost nursery", "The microphone at nursery is missing, muted or dead.");
        use(ann, keys -> keys.acknowledge(Which.ALL));
        assertThat(ann.groups.isAlarming()).isFalse();

        deafen(false);
        deafen(true);
        assertThat(ann.groups.isAlarming()).isTrue();
    }

    @Test
    void aStationWhoseKeyIsOffDoesNotPassForAQuietOne() {
        monitor(ann, "nursery");
        use(nursery, keys -> keys.latch(Which.ALL, false));

        assertThat(town.hearersOf(nursery)).isEmpty();
        assertThat(ann.groups.isAlarming()).isTrue();
    }

    @Test
    void aWindowIsAskedFirstAndLeftAloneForAWhileIfItDeclines() {
        Resident bob = person("bob");
        monitor(ann, "bob");
        assertThat(bob.legsTried).isZero();
        CallState.Incoming call =
                (CallState.Incoming) bob.window.get(0).members().get(0).call();
        act(bob, (calls, nowNanos) -> calls.decline(call, Outcome.DECLINED));
        town.run(25_000);
        assertThat(bob.line.isBusy()).isFalse();

        town.run(5000);
        accept(bob);
        assertThat(town.hearersOf(bob)).containsOnly("ann");
    }

    @Test
    void aWindowThatHoldsOurKeyInDoubtDoesNotPassForAQuietOne() {
        Resident bob = person("bob", "ann");
        monitor(ann, "bob");
        accept(bob);

        assertThat(town.hearersOf(bob)).isEmpty();
        assertThat(ann.groups.isAlarming()).isTrue();
    }

    private void deafen(boolean deaf) {
        nursery.toPhone.add(() -> nursery.deaf = deaf);
        town.run(300);
    }

    private void monitor(Resident phone, String station) {
        assertThat(ask(phone, (calls, nowNanos) -> calls.side().monitor(station, nowNanos)))
                .isEmpty();
    }
}
