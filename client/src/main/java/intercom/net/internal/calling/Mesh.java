package intercom.net.internal.calling;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.net.RoomState;
import intercom.net.RoomState.Stage;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One stay in a room: keeps us on the server's list, and keeps a call to everybody else on it. Whoever has a leg is shown,
 * whatever the list says.
 */
final class Mesh {
    private static final String OLD_SERVER =
            "This server has an older Intercom, and rooms need a newer version. Calls between two still work.";

    private static final int MAX_OTHERS = Protocol.ROOM_SIZE - 1;
    /** No quicker than a server lets passwords be tried. */
    private static final long RETURN_AGAIN_NANOS = SECONDS.toNanos(5);

    private final Surroundings world;
    private final ClientMessage.Enter key;
    private final boolean grewFromCall;
    private final Map<String, Spoke> spokes = new LinkedHashMap<>();
    private ServerMessage.InRoom room;
    private Stage stage = Stage.ENTERING;
    private String message = "";
    private @Nullable Long returnNanos;
    private @Nullable RoomState published;

    Mesh(Surroundings world, ClientMessage.Enter key, boolean grewFromCall) {
        this.world = world;
        this.key = key;
        this.grewFromCall = grewFromCall;
        room = new ServerMessage.InRoom(key.room(), !key.unlisted(), key.secret() != null, List.of());
    }

    /** Says why no room can be entered just now, if none can. */
    static Optional<String> obstacle(Surroundings world) {
        if (world.server().isEmpty()) {
            return Optional.of("Rooms need a connection to the server; try again once you are online.");
        }
        return world.serverHasRooms() ? Optional.empty() : Optional.of(OLD_SERVER);
    }

    boolean isOver() {
        return stage.isOver();
    }

    List<CallMachine> legs() {
        return spokes.values().stream().flatMap(spoke -> spoke.leg().stream()).toList();
    }

    /** Also after the server was lost. */
    void enter() {
        Optional<String> obstacle = obstacle(world);
        if (obstacle.isEmpty()) {
            world.send(key);
            publish();
        } else {
            keptOut(obstacle.get());
        }
    }

    void leave() {
        world.send(new ClientMessage.Leave());
        end(Stage.LEFT, grewFromCall ? "The call has ended." : "You left the room " + room.name() + ".");
    }

    void serverLost() {
        stage = Stage.RETURNING;
        returnNanos = null;
        publish();
    }

    /** Says why that person cannot be added, if they cannot. */
    Optional<String> obstacleTo(String name) {
        if (spokes.containsKey(Names.key(name))) {
            return Optional.of(name + " is here already.");
        }
        return spokes.size() < MAX_OTHERS ? obstacle(world) : Optional.of(RoomRefusal.FULL.describe(room.name()));
    }

    void invite(String name, long nowNanos) {
        spoke(name, nowNanos).invite(room.name(), nowNanos);
    }

    void cancelInvitation(String name) {
        find(name).filter(spoke -> spoke.view().invited()).flatMap(Spoke::leg).ifPresent(CallMachine::hangUp);
    }

    void adopt(CallMachine call, boolean guest, long nowNanos) {
        spoke(call.peer(), nowNanos).adopt(call, guest);
        publish();
    }

    void refuse(String name, PeerKey proven) {
        find(name)
                .filter(spoke ->
                        spoke.leg().filter(leg -> proven.equals(leg.peerKey())).isPresent())
                .ifPresent(Spoke::bar);
    }

    void answer(ServerMessage.Incoming incoming, long nowNanos) {
        Spoke spoke = find(incoming.from()).orElse(null);
        if (spoke == null || !hasLegToSpare(spoke)) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
        } else if (spoke.isWelcome()) {
            spoke.answer(incoming, nowNanos);
        } else {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.DECLINED));
        }
    }

    void receive(ServerMessage.InRoom list, long nowNanos) {
        if (!Names.same(list.name(), key.room())) {
            return;
        }
        room = list;
        stage = Stage.OPEN;
        message = "";
        spokes.values().forEach(Spoke::unlisted);
        list.members().stream()
                .filter(member -> !Names.same(member.name(), world.name()))
                .limit(MAX_OTHERS)
                .forEach(member -> spoke(member.name(), nowNanos).listedAs(member, nowNanos));
        publish();
        tick(nowNanos);
    }

    void receive(ServerMessage.KeptOut refusal, long nowNanos) {
        if (stage != Stage.OPEN && Names.same(refusal.room(), key.room())) {
            returnNanos = nowNanos + RETURN_AGAIN_NANOS;
            keptOut(refusal.reason().describe(key.room()));
        }
    }

    void tick(long nowNanos) {
        if (spokes.values().removeIf(spoke -> !spoke.isPresent())) {
            publish();
        }
        if (grewFromCall && legs().isEmpty()) {
            leave();
        } else if (stage == Stage.OPEN) {
            String own = Names.key(world.name());
            spokes.forEach((name, spoke) -> spoke.mend(key, own.compareTo(name) < 0 && hasLegToSpare(spoke), nowNanos));
        } else if (returnNanos != null && nowNanos - returnNanos >= 0) {
            returnNanos = null;
            enter();
        }
    }

    /** Those who are no longer listed may still have legs. */
    private boolean hasLegToSpare(Spoke spoke) {
        return spoke.leg().isPresent() || legs().size() < MAX_OTHERS;
    }

    private void keptOut(String why) {
        if (stage == Stage.ENTERING) {
            end(Stage.FAILED, why);
        } else {
            message = why;
            publish();
        }
    }

    private void end(Stage last, String why) {
        legs().forEach(CallMachine::hangUp);
        spokes.clear();
        stage = last;
        message = why;
        publish();
    }

    private Optional<Spoke> find(String name) {
        return Optional.ofNullable(spokes.get(Names.key(name)));
    }

    private Spoke spoke(String name, long nowNanos) {
        return spokes.computeIfAbsent(Names.key(name), absent -> new Spoke(name, world, this::publish, nowNanos));
    }

    private void publish() {
        List<RoomState.RoomPeer> peers =
                spokes.values().stream().map(Spoke::view).toList();
        RoomState state = new RoomState(room.name(), stage, room.listed(), room.locked(), grewFromCall, peers, message);
        if (!state.equals(published)) {
            published = state;
            world.publishRoom(state);
        }
    }
}
