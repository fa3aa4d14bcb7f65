package intercom.call.internal.group;

import intercom.net.CallState;
import intercom.net.CallState.Direction;
import intercom.net.EndReason;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.settings.CallLog;
import intercom.settings.CallLog.Kind;
import intercom.settings.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Keeps the log of calls. A call that has grown into a room is logged when the room is left, and other rooms never. An
 * announcement that was held back is logged as a missed call. */
final class CallHistory {
    private record Connection(String peer, Kind kind, Instant start) {}

    private final Store<CallLog> calls;
    private final Map<Long, Connection> connected = new HashMap<>();

    CallHistory(Store<CallLog> calls) {
        this.calls = calls;
    }

    void follow(GroupState group) {
        if (group.job() != Job.TALK) {
            group.end()
                    .filter(end -> group.job() == Job.ANNOUNCED
                            && (end.reason() == EndReason.DO_NOT_DISTURB || end.reason() == EndReason.MISSED))
                    .ifPresent(end -> turnedAway(group.peers().get(0).name()));
            return;
        }
        CallState call = group.room().isEmpty()
                        && !group.reconnecting()
                        && !group.peers().isEmpty()
                ? group.peers().get(0).call()
                : null;
        if (call instanceof CallState.Connected first) {
            Kind kind = first.direction() == Direction.OUTGOING ? Kind.OUTGOING : Kind.INCOMING;
            connected.putIfAbsent(group.id(), new Connection(first.peer(), kind, Instant.now()));
        }
        Connection ended = group.isOver() ? connected.remove(group.id()) : null;
        if (ended != null) {
            log(ended.peer(), ended.kind(), ended.start());
        } else if (call instanceof CallState.Ended end
                && end.reason() != EndReason.UNKNOWN_NAME
                && end.reason() != EndReason.OWN_NAME) {
            log(end.peer(), unconnectedKind(end), Instant.now());
        }
    }

    void turnedAway(String caller) {
        log(caller, Kind.MISSED, Instant.now());
    }

    private static Kind unconnectedKind(CallState.Ended call) {
        if (call.direction() == Direction.OUTGOING) {
            return Kind.UNANSWERED;
        }
        return call.reason() == EndReason.DECLINED ? Kind.DECLINED : Kind.MISSED;
    }

    private void log(String peer, Kind kind, Instant start) {
        CallLog.Entry entry = new CallLog.Entry(
                peer, kind, start, Duration.between(start, Instant.now()).toSeconds());
        calls.update(log -> log.with(entry));
    }
}
