package intercom.net.internal.calling;

import intercom.net.internal.calling.ControlMessage.AskIntoRoom;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The other members of a {@link Mesh}, in the order in which they came. Whoever has a leg stays, whatever the server's list says. */
final class MeshPeers {
    static final int MAX = Protocol.LARGE_ROOM_SIZE - 1;

    private final CallEnvironment world;
    private final Channels channels;
    private final Runnable changed;
    private final Map<String, MeshPeer> byName = new LinkedHashMap<>();

    MeshPeers(CallEnvironment world, Channels channels, Runnable changed) {
        this.channels = channels;
        this.world = world;
        this.changed = changed;
    }

    List<MeshPeer> all() {
        return List.copyOf(byName.values());
    }

    /** A copy, as whatever is done to a leg may end others. */
    List<CallMachine> legs() {
        return byName.values().stream().flatMap(peer -> peer.leg().stream()).toList();
    }

    Optional<MeshPeer> find(String name) {
        return Optional.ofNullable(byName.get(Names.key(name)));
    }

    MeshPeer findOrAdd(String name, long nowNanos) {
        return byName.computeIfAbsent(Names.key(name), absent -> new MeshPeer(name, world, changed, nowNanos));
    }

    void clear() {
        byName.clear();
    }

    /** For a room whose legs others may share, so that leaving it need not end them. */
    void letGoOfThoseWhoLeft(String roomTag) {
        all().stream().filter(peer -> peer.hasLeft(roomTag)).forEach(MeshPeer::letGo);
    }

    /** Returns whether anybody had gone. */
    boolean dropThoseGone() {
        return byName.values().removeIf(peer -> !peer.isPresent());
    }

    void follow(List<ServerMessage.InRoom.Occupant> list, long nowNanos) {
        byName.values().forEach(MeshPeer::unlisted);
        list.stream()
                .filter(member -> !Names.same(member.name(), world.name()))
                .limit(MAX)
                .forEach(member -> findOrAdd(member.name(), nowNanos).listedAs(member, nowNanos));
    }

    void answerLeg(ServerMessage.Incoming incoming, long nowNanos) {
        MeshPeer peer = find(incoming.from()).filter(MeshPeer::isListed).orElse(null);
        if (peer == null || !hasLegToSpare(peer)) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
        } else if (peer.isBarred()) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.DECLINED));
        } else {
            peer.leg().ifPresent(CallMachine::hangUp); // They would not call again if it worked for them.
            peer.answer(incoming, CallTerms.of(incoming), false, nowNanos);
        }
    }

    /** Dials the legs that are missing, and asks the guests into the room. */
    void mend(AskIntoRoom room, long nowNanos) {
        String own = Names.key(world.name());
        all().forEach(peer -> peer.shareLeg(channels));
        byName.forEach((name, peer) -> peer.mend(room, () -> own.compareTo(name) < 0 && hasLegToSpare(peer), nowNanos));
    }

    /** Those who are no longer listed may still have legs. */
    private boolean hasLegToSpare(MeshPeer peer) {
        return peer.leg().isPresent() || (legs().size() < MAX && channels.hasLegToSpare());
    }
}
