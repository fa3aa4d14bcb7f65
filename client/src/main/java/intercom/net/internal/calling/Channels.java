package intercom.net.internal.calling;

import intercom.secure.Secrets;
import intercom.signal.ServerMessage;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The rooms that a line holds at once. Two people have one leg, however many of these they share. */
final class Channels {

    /** Each leg takes a port, a thread and a decoder. */
    static final int MAX_LEGS = 64;

    private final Supplier<Stream<Mesh>> meshes;

    Channels(Supplier<Stream<Mesh>> meshes) {
        this.meshes = meshes;
    }

    List<Mesh> all() {
        return meshes.get().filter(mesh -> mesh.seat().isPresent()).toList();
    }

    /** One visit serves all our seats, so that the others can tell that one program sits in them. */
    String visit() {
        return all().stream()
                .flatMap(mesh -> mesh.seat().stream())
                .map(RoomSeat::visit)
                .findFirst()
                .orElseGet(Secrets::token);
    }

    /** The leg that some room has to that visit of that name. */
    Optional<CallMachine> legTo(String name, String visit) {
        return all().stream()
                .flatMap(mesh -> mesh.peers().find(name).stream())
                .filter(peer -> peer.isOnVisit(visit))
                .flatMap(peer -> peer.leg().stream())
                .findFirst();
    }

    boolean hasLegToSpare() {
        return all().stream().flatMap(Mesh::legs).distinct().count() < MAX_LEGS;
    }

    /** Gives the leg to a room that lists its caller, and at best to one whose old leg it replaces. The other rooms find it there. */
    boolean answerLeg(ServerMessage.Incoming incoming, long nowNanos) {
        Optional<Mesh> shared = all().stream()
                .filter(mesh -> mesh.peers()
                        .find(incoming.from())
                        .filter(MeshPeer::isListed)
                        .isPresent())
                .max(Comparator.comparing(mesh -> mesh.peers()
                        .find(incoming.from())
                        .flatMap(MeshPeer::leg)
                        .isPresent()));
        shared.ifPresent(mesh -> mesh.peers().answerLeg(incoming, nowNanos));
        return shared.isPresent();
    }
}
