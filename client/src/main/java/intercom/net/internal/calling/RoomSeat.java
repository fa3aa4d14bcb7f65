package intercom.net.internal.calling;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.RoomState.Stage;
import intercom.net.internal.calling.ControlMessage.AskIntoRoom;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.RoomKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Our place on the server's list of one room: asks for it, and again after it is lost, never in a less private room. */
final class RoomSeat {
    /** No quicker than a server lets passwords be tried. */
    private static final long RETRY_NANOS = SECONDS.toNanos(5);

    private final CallEnvironment world;
    private final Channels channels;
    private final String visit;
    private final String tag;
    private final boolean movable;
    private RoomKey key;

    private final boolean named;
    private List<String> olderMembers = List.of();
    private Stage stage = Stage.ENTERING;
    private boolean wasSeated;
    private @Nullable Message problem;
    private @Nullable Long retryNanos;

    RoomSeat(CallEnvironment world, Channels channels, RoomKey key, boolean movable) {
        this.channels = channels;
        visit = channels.visit();
        tag = key.tag();
        named = !key.isAdHoc();
        this.world = world;
        this.movable = movable;
        this.key = key;
    }

    /** Says why no room can be entered just now, if none can. */
    static Optional<Message> obstacle(CallEnvironment world) {
        if (world.server().isEmpty()) {
            return Optional.of(MessageCode.ROOMS_NEED_SERVER.with());
        }
        return world.serverHasRooms() ? Optional.empty() : Optional.of(MessageCode.ROOMS_NEED_NEWER_SERVER.with());
    }

    /** Says why this room cannot be entered just now, if it cannot. An older server has one seat for us, and the first room keeps it. */
    Optional<Message> obstacle() {
        boolean first =
                channels.all().stream().limit(1).allMatch(mesh -> mesh.seat().equals(Optional.of(this)));
        return obstacle(world).or(() -> first ? Optional.empty() : SideGroup.obstacle(world));
    }

    String visit() {
        return visit;
    }

    String tag() {
        return tag;
    }

    boolean isNamed() {
        return named;
    }

    int capacity() {
        return limit().isPresent() ? Protocol.ROOM_SIZE : Protocol.LARGE_ROOM_SIZE;
    }

    Message full() {
        return MessageCode.ROOM_FULL.with(
                key.name(),
                limit().orElse(MessageCode.ROOM_HOLDS.with(capacity())).text());
    }

    /** Why the room holds fewer than a room can, if it does. */
    Optional<Message> limit() {
        if (!world.serverHasChannels()) {
            return Optional.of(MessageCode.SMALL_ROOM_FOR_SERVER.with(Protocol.ROOM_SIZE, Protocol.LARGE_ROOM_SIZE));
        }
        return olderMembers.isEmpty()
                ? Optional.empty()
                : Optional.of(MessageCode.SMALL_ROOM_FOR_MEMBERS.with(
                        Protocol.ROOM_SIZE, Protocol.LARGE_ROOM_SIZE, String.join(", ", olderMembers)));
    }

    /** As private as the room was when we last saw it, whatever we first asked for. */
    RoomKey key() {
        return key;
    }

    /** What a guest is sent. */
    AskIntoRoom request() {
        return AskIntoRoom.of(key, movable);
    }

    Stage stage() {
        return stage;
    }

    boolean isOpen() {
        return stage == Stage.OPEN;
    }

    Optional<Message> problem() {
        return Optional.ofNullable(problem);
    }

    boolean isFor(String room) {
        return Names.same(room, key.name());
    }

    /** When both ends of a call add somebody at once, one of the two rooms gives way, and its members follow. */
    boolean givesWayTo(AskIntoRoom theirs, boolean fromMember) {
        if (!key.isAdHoc() || isFor(theirs.room())) {
            return false;
        }
        // A member may not draw those who are talking in private into a room that others know.
        return theirs.toKey().isAdHoc() ? theirs.comesBefore(request()) : !fromMember;
    }

    void ask() {
        retryNanos = null;
        world.send(new ClientMessage.Enter(
                key.name(),
                key.secret(),
                key.unlisted(),
                visit,
                wasSeated,
                channels.all().size() > 1));
    }

    void leave() {
        if (world.serverHasChannels()) {
            world.send(new ClientMessage.Leave(key.name()));
        } else if (obstacle().isEmpty()) {
            world.send(new ClientMessage.Leave());
        }
    }

    /** Whether the server has let us back into a room that was unlisted, and is not now. An older server may. */
    boolean isLessPrivate(ServerMessage.InRoom list) {
        return wasSeated && key.unlisted() && list.listed();
    }

    void granted(ServerMessage.InRoom list) {
        if (key.unlisted() && list.listed()) {
            world.publish(new NetworkEvent.Setback(MessageCode.ROOM_STAYS_LISTED.with(list.name())));
        }
        key = new RoomKey(list.name(), key.secret(), !list.listed());
        olderMembers = list.older();
        stage = Stage.OPEN;
        wasSeated = true;
        problem = null;
    }

    void refused(Message why, long nowNanos) {
        stage = wasSeated ? Stage.RETURNING : stage;
        problem = why;
        retryNanos = nowNanos + RETRY_NANOS;
    }

    void serverLost() {
        stage = Stage.RETURNING;
        retryNanos = null;
    }

    void tick(long nowNanos) {
        if (retryNanos != null && nowNanos - retryNanos >= 0 && obstacle().isEmpty()) {
            ask();
        }
    }
}
