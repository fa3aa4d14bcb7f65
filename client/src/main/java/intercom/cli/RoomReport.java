package intercom.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import intercom.call.Room;
import intercom.net.CallState;
import intercom.net.EndReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the report of a stay in a room: a call report for each leg, and for each member refused for a changed key. */
final class RoomReport {
    /** A stay may last for months. The latest are kept. */
    private static final int MAX_PEERS = 1000;

    private final List<JsonReport> peers = new ArrayList<>();
    private @Nullable JsonReport ofFirstCall;

    /** The legs that are whole in {@code now}, and were not before. */
    static List<Room.Member> newlyFinished(Optional<Room> before, Room now) {
        List<Room.Member> known = before.map(Room::finished).orElse(List.of());
        return now.finished().stream().filter(leg -> !known.contains(leg)).toList();
    }

    /** {@code firstCall} is the one that became the room, if one did. */
    void follow(Optional<Room> before, Room now, @Nullable CallState firstCall) {
        for (Room.Member leg : newlyFinished(before, now)) {
            CallState.Connected call = (CallState.Connected) leg.call();
            JsonReport report = JsonReport.ofCall(leg.conversation().orElseThrow(), call.key(), leg.keyChanged());
            ofFirstCall = call.equals(firstCall) ? report : ofFirstCall;
            add(report);
        }
        for (Room.Member member : now.members()) {
            Optional<CallState> earlier =
                    before.flatMap(room -> room.member(member.name())).map(Room.Member::call);
            if (member.call() instanceof CallState.Ended end
                    && end.reason() == EndReason.KEY_CHANGED
                    && !earlier.equals(Optional.of(end))) {
                add(JsonReport.ofChangedKey(member.name()));
            }
        }
    }

    /** A call that became a room keeps its own fields. Gathering then starts afresh. */
    JsonReport finish(Room room) {
        JsonReport report = new JsonReport();
        if (ofFirstCall != null) {
            report.json().setAll(ofFirstCall.json());
        }
        ArrayNode list = report.json().put("room", room.name()).putArray("peers");
        peers.forEach(peer -> list.add(peer.json()));
        peers.clear();
        ofFirstCall = null;
        return report;
    }

    private void add(JsonReport report) {
        if (peers.size() == MAX_PEERS) {
            peers.remove(0);
        }
        peers.add(report);
    }
}
