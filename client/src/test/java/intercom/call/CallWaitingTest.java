package intercom.call;

import static intercom.Eventually.eventually;
import static intercom.call.Household.await;
import static intercom.call.Household.connect;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.call.Room.Standing;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomRequest;
import intercom.settings.CallLog;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ann takes second calls, and is talking to Bob when Cyd calls. */
class CallWaitingTest {
    @AutoClose
    private final Household house = new Household();

    private final Phone ann = house.phone("ann", Phone.Options::withCallWaiting);
    private final Phone bob = house.phone("bob");
    private final Phone cyd = house.phone("cyd");

    @BeforeEach
    void talk() {
        connect(bob, ann);
    }

    @Test
    void theCallerIsNamedWithASoftToneAndCanBeDeclined() {
        await(cyd, "both are busy", state -> state.presence().roster().busy().equals(Set.of("ann", "bob")));
        CallState.Incoming second = callAnn();
        assertThat(second.peer()).isEqualTo("cyd");
        eventually("the tone sounds", () -> ann.level(Direction.OUTPUT) > 0.02);
        assertThat(ann.level(Direction.OUTPUT)).isLessThan(0.1);

        ann.declineCall(second);
        assertThat(await(cyd, CallState.Ended.class).reason()).isEqualTo(EndReason.DECLINED);
        await(ann, "nobody waits", state -> state.waiting().isEmpty());
        assertThat(ann.state().call()).isInstanceOf(CallState.Connected.class);
        assertThat(ann.state().callLog().calls())
                .extracting(CallLog.Entry::kind)
                .containsExactly(CallLog.Kind.DECLINED);
    }

    @Test
    void switchingEndsTheFirstCall() {
        ann.switchToCall(callAnn());
        assertThat(await(bob, CallState.Ended.class).reason()).isEqualTo(EndReason.PEER_HUNG_UP);
        await(
                ann,
                "cyd is connected",
                state -> state.call() instanceof CallState.Connected call
                        && call.peer().equals("cyd"));
        assertThat(ann.state().waiting()).isEmpty();
    }

    @Test
    void addingMakesARoomOfThree() {
        ann.addCaller(callAnn());
        await(ann, "cyd", Standing.CONNECTED);
        await(bob, "cyd", Standing.CONNECTED);
        await(cyd, "bob", Standing.CONNECTED);
        assertThat(ann.state().waiting()).isEmpty();
    }

    @Test
    void aCallerIsAddedToARoomWithoutKnowingItsPassword() {
        ann.joinRoom(new RoomRequest("kitchen", "sesame", false));
        await(
                bob,
                "the room is open",
                state -> !state.presence().roster().rooms().isEmpty());
        ann.addCaller(callAnn());
        await(
                bob,
                "cyd is in it",
                state -> state.presence().roster().rooms().get(0).members().contains("cyd"));
    }

    @Test
    void aDecisionHoldsOnlyForTheCallThatItNames() {
        CallState.Incoming first = callAnn();
        cyd.hangUp();
        await(ann, "nobody waits", state -> state.waiting().isEmpty());
        CallState.Incoming again = callAnn();

        ann.switchToCall(first);
        ann.addCaller(first);
        ann.acceptCall(again);
        ann.declineCall(again);
        await(
                cyd,
                "it is declined",
                state -> state.call() instanceof CallState.Ended end && end.reason() == EndReason.DECLINED);
        assertThat(bob.state().call()).isInstanceOf(CallState.Connected.class);
    }

    @Test
    void theCallerRingsAsUsualOnceTheFirstCallEnds() {
        CallState.Incoming second = callAnn();
        bob.hangUp();
        assertThat(await(ann, CallState.Incoming.class)).isSameAs(second);
        assertThat(ann.state().waiting()).isEmpty();
        ann.switchToCall(second);
        await(cyd, CallState.Connected.class);
    }

    @Test
    void otherPhonesAreBusyAndDoNotDisturbHolds() {
        cyd.call("bob");
        assertThat(await(cyd, CallState.Ended.class).reason()).isEqualTo(EndReason.BUSY);

        ann.update(settings -> settings.withDoNotDisturb(true));
        cyd.call("ann");
        await(
                cyd,
                "it is turned away",
                state -> state.call() instanceof CallState.Ended end && end.reason() == EndReason.DO_NOT_DISTURB);
    }

    private CallState.Incoming callAnn() {
        cyd.call("ann");
        await(ann, "cyd waits", state -> state.waiting().isPresent());
        return ann.state().waiting().orElseThrow().call();
    }
}
