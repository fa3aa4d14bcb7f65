package intercom.net.internal.calling;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomState.RoomPeer;
import intercom.signal.ClientMessage;
import intercom.signal.ServerMessage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One other member of a {@link Mesh}: the leg to them, and when to try for another if it breaks. */
final class Spoke implements Audience {
    private static final long FIRST_PAUSE_NANOS = SECONDS.toNanos(1);
    private static final long LONGEST_PAUSE_NANOS = SECONDS.toNanos(16);

    private final Surroundings world;
    private final Runnable changed;
    private String name;
    private @Nullable CallMachine call;
    private CallState state = new CallState.Idle();
    /** As the server's list last had it. */
    private @Nullable String visit;

    private boolean listed;
    /** They came by a call, and have yet to follow us into the room. */
    private boolean guest;

    private boolean invited;
    /** One of us refused the other, which holds until they come anew. */
    private boolean barred;

    private long pauseNanos = FIRST_PAUSE_NANOS;
    private long dueNanos;

    Spoke(String name, Surroundings world, Runnable changed, long nowNanos) {
        this.name = name;
        this.world = world;
        this.changed = changed;
        dueNanos = nowNanos;
    }

    Optional<CallMachine> leg() {
        return Optional.ofNullable(call).filter(present -> !present.isOver());
    }

    boolean isPresent() {
        return listed || leg().isPresent();
    }

    boolean isWelcome() {
        return listed && !barred;
    }

    RoomPeer view() {
        return new RoomPeer(name, state, invited);
    }

    /** A leg from an earlier visit leads to a program that has ended. */
    void listedAs(ServerMessage.InRoom.Occupant member, long nowNanos) {
        if (visit != null && !visit.equals(member.visit())) {
            leg().ifPresent(CallMachine::hangUp);
            barred = false;
            pauseNanos = FIRST_PAUSE_NANOS;
            dueNanos = nowNanos;
        }
        name = member.name();
        visit = member.visit();
        listed = true;
        guest = false;
        invited = false;
    }

    void unlisted() {
        listed = false;
    }

    void invite(String room, long nowNanos) {
        guest = true;
        invited = true;
        call = CallMachine.dial(world, this, name, false, room, nowNanos);
    }

    /** Takes over a call, without a break in its sound. A {@code guest} is asked to follow us. */
    void adopt(CallMachine running, boolean guest) {
        this.guest = guest;
        call = running;
        state = running.state();
        running.handTo(this);
    }

    void answer(ServerMessage.Incoming incoming, long nowNanos) {
        leg().ifPresent(CallMachine::hangUp); // They would not call again if it worked for them.
        call = CallMachine.answer(world, this, incoming, false, nowNanos);
    }

    void bar() {
        barred = true;
        leg().ifPresent(CallMachine::hangUp);
    }

    /** Does what is due while we are in the room. Of any two members only one {@code dials}, so calls never cross. */
    void mend(ClientMessage.Enter key, boolean dials, long nowNanos) {
        CallMachine leg = leg().orElse(null);
        if (leg == null && dials && isWelcome() && nowNanos - dueNanos >= 0) {
            call = CallMachine.dial(world, this, name, true, null, nowNanos);
            pauseNanos = Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
            dueNanos = nowNanos + pauseNanos;
        } else if (leg != null && !guest) {
            dueNanos = nowNanos + pauseNanos;
        } else if (leg != null && state instanceof CallState.Connected && nowNanos - dueNanos >= 0) {
            leg.askIntoRoom(key);
            dueNanos = nowNanos + FIRST_PAUSE_NANOS;
        }
    }

    @Override
    public void publish(CallState next) {
        if (next instanceof CallState.Connected) {
            pauseNanos = FIRST_PAUSE_NANOS;
        } else if (next instanceof CallState.Ended ended && guest) {
            if (!(state instanceof CallState.Connected) && ended.reason() != EndReason.CANCELLED) {
                world.couldNotAdd(ended.message());
            }
        } else if (next instanceof CallState.Ended ended) {
            barred |= ended.reason() == EndReason.DECLINED && ended.direction() == CallState.Direction.OUTGOING;
        }
        invited &= !(next instanceof CallState.Connecting);
        state = next;
        changed.run();
    }
}
