package intercom.net.internal.calling;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.internal.message.MessageCode;
import intercom.net.Ability;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.calling.ControlMessage.AskIntoRoom;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.path.SecureLink;
import intercom.signal.ServerMessage;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One other member of a {@link Mesh}: the leg to them, what they are told on it, and when to try for another. */
final class MeshPeer implements CallListener {
    private static final long FIRST_PAUSE_NANOS = SECONDS.toNanos(1);
    private static final long LONGEST_PAUSE_NANOS = SECONDS.toNanos(16);

    /** Why they are in the mesh. */
    private enum Role {
        /** We are ringing them into a room. */
        INVITED,
        /** They came by a call, and are not on the list of our room yet. */
        GUEST,
        /** They asked us into our room, or have been on its list. */
        MEMBER
    }

    private final CallEnvironment world;
    private final Runnable changed;
    private String name;
    private Role role = Role.GUEST;
    private @Nullable CallMachine call;

    /** As the server's list last had it. */
    private @Nullable String visit;

    private boolean listed;

    /** One of us refused the other, which holds until they come anew. */
    private boolean barred;

    private long pauseNanos = FIRST_PAUSE_NANOS;
    private long dueNanos;
    private Told told = new Told();

    /** What has passed on the present leg's control channel. */
    private static final class Told {
        @Nullable
        AskIntoRoom ourRoom;

        @Nullable
        AskIntoRoom theirRoom;

        boolean theirRoomIsNews;
        boolean weAreUnattended;
        boolean theyAreUnattended;
    }

    MeshPeer(String name, CallEnvironment world, Runnable changed, long nowNanos) {
        this.name = name;
        this.world = world;
        this.changed = changed;
        dueNanos = nowNanos;
    }

    Optional<CallMachine> leg() {
        return Optional.ofNullable(call).filter(present -> !present.isOver());
    }

    CallState state() {
        return call == null ? new CallState.Idle() : call.state();
    }

    Optional<Ending> ending() {
        return Optional.ofNullable(call).flatMap(CallMachine::ending);
    }

    GroupState.PeerState view() {
        return call == null ? GroupState.PeerState.without(name, state()) : call.view(name, isInvited());
    }

    boolean isPresent() {
        return listed || leg().isPresent();
    }

    boolean isListed() {
        return listed;
    }

    boolean isOnVisit(String other) {
        return other.equals(visit);
    }

    boolean isInvited() {
        return role == Role.INVITED;
    }

    boolean isMember() {
        return role == Role.MEMBER;
    }

    boolean isBarred() {
        return barred;
    }

    /** An older peer cannot say, and counts as a person. */
    boolean mayBePerson() {
        return !barred && !told.theyAreUnattended;
    }

    private boolean hasControl() {
        return link().filter(link -> link.bothCan(Ability.CONTROL)).isPresent();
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
        role = Role.MEMBER;
    }

    void unlisted() {
        listed = false;
    }

    /** We go to another room. Everybody but the one who {@code leads} us there is asked to follow. */
    void roomChanged(boolean leads, long nowNanos) {
        role = leads ? Role.MEMBER : isInvited() ? Role.INVITED : Role.GUEST;
        listed = false;
        visit = null;
        dueNanos = nowNanos;
    }

    /** {@code invitation} names the room that they will be asked into, if there is one. */
    void ring(CallTerms terms, @Nullable String invitation, long nowNanos) {
        role = invitation == null ? Role.GUEST : Role.INVITED;
        use(CallMachine.to(world, this, name, terms, nowNanos)).dial(false, invitation);
    }

    void answer(ServerMessage.Incoming incoming, CallTerms terms, boolean wanted, long nowNanos) {
        use(CallMachine.from(world, this, incoming, terms, wanted, nowNanos)).answer(nowNanos);
    }

    void adopt(CallMachine running) {
        use(running).listeners().replaceWith(this);
    }

    /** Takes the leg that another of our rooms has to them, if this one has none. */
    void shareLeg(Channels rooms) {
        if (listed && !barred && visit != null && leg().isEmpty()) {
            rooms.legTo(name, visit).ifPresent(shared -> {
                use(shared).listeners().add(this);
                changed();
            });
        }
    }

    /** Ends the leg, unless another of our rooms has it too. */
    void letGo() {
        if (leg().filter(present -> present.listeners().removeUnlessLast(this)).isPresent()) {
            call = null;
        }
        leg().ifPresent(CallMachine::hangUp);
    }

    /** Whether they keep the leg only for other rooms. The list alone cannot say, as it may be of a server that has just restarted. */
    boolean hasLeft(String roomTag) {
        return isMember()
                && !listed
                && leg().filter(present -> present.listeners().stance().excludes(roomTag))
                        .isPresent();
    }

    void bar() {
        barred = true;
        leg().ifPresent(CallMachine::hangUp);
    }

    /** The room that they want us in. It counts only while they are admitted, or they could bring others who would hear us. */
    Optional<AskIntoRoom> wantedRoom() {
        return leg().filter(present -> present.permit().isGranted()).map(present -> told.theirRoom);
    }

    /** Gives each request once. */
    Optional<AskIntoRoom> takeNewlyWantedRoom() {
        Optional<AskIntoRoom> news = wantedRoom().filter(key -> told.theirRoomIsNews && link().isPresent());
        told.theirRoomIsNews &= news.isEmpty();
        return news;
    }

    void tellAttendance(boolean unattended, long nowNanos) {
        if (unattended != told.weAreUnattended && hasControl()) {
            told.weAreUnattended = unattended;
            link().orElseThrow().sendControl(new ControlMessage.Attendance(unattended).write(), nowNanos);
        }
    }

    /** Does what is due while we are in the room. Of any two members only one {@code dials}, so calls never cross. */
    void mend(AskIntoRoom room, BooleanSupplier dials, long nowNanos) {
        boolean due = nowNanos - dueNanos >= 0;
        if (leg().isPresent() && isMember()) {
            dueNanos = nowNanos + pauseNanos;
        } else if (link().isPresent()) {
            askInto(room, due, nowNanos);
        } else if (leg().isEmpty() && listed && !barred && due && dials.getAsBoolean()) {
            pauseNanos = Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
            dueNanos = nowNanos + pauseNanos;
            use(CallMachine.to(world, this, name, CallTerms.fresh(null), nowNanos))
                    .dial(true, null);
        }
    }

    @Override
    public void changed() {
        CallState state = state();
        if (state instanceof CallState.Connected) {
            pauseNanos = FIRST_PAUSE_NANOS;
            role = isInvited() ? Role.GUEST : role;
        } else if (state instanceof CallState.Ended ended) {
            barred |= ended.reason() == EndReason.KEY_CHANGED
                    || ended.reason() == EndReason.NOT_ALLOWED
                    || (ended.reason() == EndReason.DECLINED && ended.direction() == CallState.Direction.OUTGOING);
            if (isInvited() && ended.reason() != EndReason.CANCELLED && ended.reason() != EndReason.HUNG_UP) {
                world.publish(new NetworkEvent.Setback(MessageCode.CANNOT_ADD.with(ended.message())));
            }
        }
        name = listed || call == null ? name : call.peer();
        changed.run();
    }

    @Override
    public void received(ControlMessage message) {
        if (message instanceof AskIntoRoom asked) {
            told.theirRoom = asked;
            told.theirRoomIsNews = true;
        } else if (message instanceof ControlMessage.Attendance attendance) {
            told.theyAreUnattended = attendance.unattended();
        }
    }

    /** Without a control channel nothing is acknowledged, so the peer is asked again whenever that is {@code due}. */
    private void askInto(AskIntoRoom room, boolean due, long nowNanos) {
        SecureLink link = link().orElseThrow();
        if (hasControl() && !room.equals(told.ourRoom)) {
            told.ourRoom = room;
            link.sendControl(room.write(), nowNanos);
        } else if (!hasControl() && due) {
            dueNanos = nowNanos + FIRST_PAUSE_NANOS;
            link.sendRoomKey(room.write());
        }
    }

    private Optional<SecureLink> link() {
        return leg().flatMap(CallMachine::link);
    }

    private CallMachine use(CallMachine next) {
        call = next;
        told = new Told();
        return next;
    }
}
