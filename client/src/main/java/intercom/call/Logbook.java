package intercom.call;

import intercom.net.CallState;
import intercom.net.CallState.Direction;
import intercom.net.EndReason;
import intercom.settings.CallLog;
import intercom.settings.CallLog.Kind;
import intercom.settings.Store;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Keeps the log of calls. */
final class Logbook {
    private final Store<CallLog> calls;
    private @Nullable Instant connectedAt;

    Logbook(Store<CallLog> calls) {
        this.calls = calls;
    }

    void connected() {
        connectedAt = Instant.now();
    }

    void ended(CallState.Ended call) {
        Instant now = Instant.now();
        Instant start = connectedAt == null ? now : connectedAt;
        Kind kind = kind(call, connectedAt != null);
        connectedAt = null;
        if (call.reason() != EndReason.UNKNOWN_NAME && call.reason() != EndReason.OWN_NAME) {
            log(new CallLog.Entry(
                    call.peer(), kind, start, Duration.between(start, now).toSeconds()));
        }
    }

    /** A second caller who was not taken. */
    void waitedInVain(CallState.Ended call) {
        log(new CallLog.Entry(call.peer(), kind(call, false), Instant.now(), 0));
    }

    void turnedAway(String caller) {
        log(new CallLog.Entry(caller, Kind.MISSED, Instant.now(), 0));
    }

    private static Kind kind(CallState.Ended call, boolean connected) {
        if (call.direction() == Direction.OUTGOING) {
            return connected ? Kind.OUTGOING : Kind.UNANSWERED;
        }
        return connected ? Kind.INCOMING : call.reason() == EndReason.DECLINED ? Kind.DECLINED : Kind.MISSED;
    }

    private void log(CallLog.Entry entry) {
        calls.update(log -> log.with(entry));
    }
}
