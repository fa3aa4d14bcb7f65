package intercom.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import intercom.call.Room;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the report of one group: a call report for each leg, and for each member refused for a changed key. */
final class GroupReport {
    /** A stay may last for months. The latest are kept. */
    private static final int MAX_PEERS = 1000;

    private final List<JsonReport> peers = new ArrayList<>();
    private CallState.@Nullable Connected firstCall;
    private boolean firstKeyChanged;
    private @Nullable JsonReport ofFirstCall;

    void follow(Optional<GroupView> before, GroupView now) {
        for (Room.Member member : now.members()) {
            Optional<CallState> earlier =
                    before.flatMap(group -> group.member(member.name())).map(Room.Member::call);
            if (firstCall == null && !now.hasRoom() && member.call() instanceof CallState.Connected call) {
                firstCall = call;
                firstKeyChanged = member.keyChanged();
            } else if (member.call() instanceof CallState.Ended end
                    && end.reason() == EndReason.KEY_CHANGED
                    && !earlier.equals(Optional.of(end))) {
                add(JsonReport.ofChangedKey(member.name()));
            }
        }
        for (Room.Member leg : now.finishedSince(before)) {
            CallState.Connected call = (CallState.Connected) leg.call();
            boolean first = call.equals(firstCall);
            JsonReport report = JsonReport.ofCall(
                    leg.conversation().orElseThrow(), call.key(), first ? firstKeyChanged : leg.keyChanged());
            ofFirstCall = first ? report : ofFirstCall;
            add(report);
        }
    }

    /** A call that became a room, or was dialled again, keeps the fields of its first leg. */
    JsonReport finish(GroupView group) {
        JsonReport report = new JsonReport();
        if (ofFirstCall != null) {
            report.json().setAll(ofFirstCall.json());
        }
        group.network()
                .room()
                .ifPresent(stay -> report.json().put("room", stay.key().name()));
        if (group.hasRoom() || peers.size() > 1 || group.job() == Job.ANNOUNCING || group.job() == Job.MONITORING) {
            ArrayNode list = report.json().putArray("peers");
            peers.forEach(peer -> list.add(peer.json()));
        }
        if (group.work() instanceof JobView.Announcement announcement) {
            ArrayNode played = report.json().putArray("played");
            ArrayNode missed = report.json().putArray("notPlayed");
            announcement
                    .outcomes()
                    .forEach(outcome -> (outcome.failure().isEmpty() ? played : missed).add(outcome.name()));
        }
        return report;
    }

    /** Of several groups, the first keeps its own fields, and all are listed. */
    static JsonReport merge(List<JsonReport> reports) {
        JsonReport merged = new JsonReport();
        merged.json().setAll(reports.get(0).json());
        if (reports.size() > 1) {
            ArrayNode list = merged.json().putArray("groups");
            reports.forEach(report -> list.add(report.json()));
        }
        return merged;
    }

    private void add(JsonReport report) {
        if (peers.size() == MAX_PEERS) {
            peers.remove(0);
        }
        peers.add(report);
    }
}
