package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission.OnChangedKey;
import intercom.call.internal.control.Duties;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.signal.ClientMessage;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls that lose their network, on simulated time. */
class ComebackStoriesTest extends PaperStory {
    private final Resident ann = person("ann");
    private final Resident bob = person("bob");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCallSurvivesAMinuteWithoutRingingAgain(boolean callerIsCutOff) {
        call();
        long id = ann.window.get(0).id();
        (callerIsCutOff ? ann : bob).cutOff(true);
        town.run(60_000);
        assertThat(List.of(ann, bob))
                .allMatch(phone -> phone.window.get(0).network().reconnecting() && !phone.needsMicrophone());
        assertThat(told(bob)).containsOnlyOnce("reconnecting to ann");

        (callerIsCutOff ? ann : bob).cutOff(false);
        town.run(4000);
        assertThat(ann.window)
                .singleElement()
                .matches(group -> group.id() == id && !group.network().reconnecting());
        assertThat(town.hearersOf(ann)).containsOnly("bob");
        assertThat(town.hearersOf(bob)).containsOnly("ann");
    }

    @Test
    void itIsGivenUpInTheEnd() {
        call();
        bob.cutOff(true);
        town.run(85_000);

        assertThat(List.of(ann.line.isBusy(), bob.line.isBusy())).containsOnly(false);
        assertThat(ann.window.get(0).members().get(0).call())
                .extracting("reason")
                .isEqualTo(EndReason.PEER_GONE);
    }

    /** Early, the call is hung up before either end has given its leg up. */
    @ParameterizedTest
    @ValueSource(ints = {500, 3000, 20_000})
    void hangingUpWhileCutOffStaysFinal(int afterMillis) {
        call();
        bob.cutOff(true);
        town.run(afterMillis);
        act(bob, (calls, nowNanos) -> calls.hangUp());
        told(bob);
        town.run(10_000);
        bob.cutOff(false);
        town.run(4000);

        assertThat(List.of(ann.line.isBusy(), bob.line.isBusy())).containsOnly(false);
        assertThat(told(bob)).doesNotContain("call from ann");
    }

    @Test
    void aCallerWhoHangsUpDialsNoMore() {
        call();
        ann.cutOff(true);
        town.run(20_000);
        act(ann, (calls, nowNanos) -> calls.hangUp());
        ann.cutOff(false);
        town.run(5000);

        assertThat(ann.line.isBusy()).isFalse();
        assertThat(ann.window.get(0).network().end()).contains(Ending.HUNG_UP);
        assertThat(bob.legsTried).isOne();
    }

    @Test
    void somebodyElseUnderTheNameGetsNothingAndTheCallStillComesBack() {
        ann.take(new Duties(true, true, Duration.ofDays(1), true, false));
        Resident door = town.add("door", true, OnChangedKey.WARN);
        town.run(20);
        act(ann, (calls, nowNanos) -> calls.dial("door", nowNanos));
        door.cutOff(true);
        Resident impostor = town.addImpostor("door");
        town.run(30_000);
        assertThat(List.of(ann.legsTried, impostor.legsTried)).containsExactly(1, 0);

        impostor.cutOff(true);
        door.cutOff(false);
        town.run(4000);
        assertThat(town.hearersOf(door)).containsOnly("ann");
    }

    @Test
    void norDoTheyGetInByCallingJustAsWeDialAgain() {
        Resident cyd = town.add("cyd", false, OnChangedKey.WARN);
        cyd.take(Duties.OF_WINDOW);
        Resident door = station("door");
        act(cyd, (calls, nowNanos) -> calls.dial("door", nowNanos));
        door.cutOff(true);
        town.run(10_000);
        Resident impostor = town.addImpostor("door");
        town.run(20);
        while (cyd.toServer.stream().noneMatch(ClientMessage.Call.class::isInstance)) {
            town.run(10);
        }
        cyd.toServer.clear();
        act(impostor, (calls, nowNanos) -> calls.dial("cyd", nowNanos));

        assertThat(List.of(cyd.legsTried, impostor.legsTried)).containsExactly(1, 0);
    }

    @Test
    void aStationIsFreeWithinEightSecondsAndIsDialledAgainOnceItsNextCallIsOver() {
        Resident door = station("door");
        act(ann, (calls, nowNanos) -> calls.dial("door", nowNanos));
        ann.cutOff(true);
        town.run(8000);
        act(bob, (calls, nowNanos) -> calls.dial("door", nowNanos));
        ann.cutOff(false);
        town.run(5000);
        assertThat(door.connected()).containsExactly("bob");

        act(bob, (calls, nowNanos) -> calls.hangUp());
        town.run(3000);
        assertThat(door.connected()).containsExactly("ann");
    }

    @Test
    void aWindowDoesNotWaitForACallerWhoWillNotRedial() {
        ann.take(OF_STATION);
        call();
        ann.cutOff(true);
        town.run(8500);

        assertThat(List.of(ann.line.isBusy(), bob.line.isBusy())).containsOnly(false);
    }

    private void call() {
        act(ann, (calls, nowNanos) -> calls.dial("bob", nowNanos));
        accept(bob);
        assertThat(ann.connected()).containsExactly("bob");
    }
}
