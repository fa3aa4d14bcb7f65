package intercom.server.internal.routing;

import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.relay.Relay;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
import intercom.signal.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The halves of calls that this node has, one for each busy client, with their routes and their lines in the log. */
final class CallHalves {
    private final Relay relay;
    private final EventLog log;
    private final Metrics metrics;
    private final Map<Peer, CallHalf> byPeer = new HashMap<>();

    CallHalves(Relay relay, EventLog log, Metrics metrics) {
        this.relay = relay;
        this.log = log;
        this.metrics = metrics;
    }

    /** The peer's call, if it has this id or none is given. */
    Optional<CallHalf> of(Peer peer, @Nullable String id) {
        return Optional.ofNullable(byPeer.get(peer)).filter(half -> id == null || id.equals(half.id));
    }

    List<CallHalf> all() {
        return List.copyOf(byPeer.values());
    }

    void add(CallHalf half) {
        byPeer.put(half.peer, half);
        half.peer.connection.keepAlive(FixedLimits.QUIET_IN_CALL);
        metrics.add(Metrics.Series.CALLS, half.leads ? 1 : 0);
        if (half.ringsHere()) {
            log.write("ringing", half.other.name(), half.peer.party.name());
        }
    }

    Relay.Route connect(CallHalf half, String event) {
        Relay.Route route = relay.open();
        half.route = route;
        half.stage = CallHalf.Stage.CONNECTED;
        log.write(event, half.other.name(), half.peer.party.name());
        return route;
    }

    void end(CallHalf half, Outcome outcome) {
        remove(half, outcome == Outcome.GONE);
        if (half.leads) {
            record(half.other.name(), half.peer.party.name(), outcome);
        }
    }

    /** With {@code mayResume}, the relay carries on until the call has had time to get a new route. */
    void remove(CallHalf half, boolean mayResume) {
        byPeer.remove(half.peer);
        half.peer.connection.keepAlive(FixedLimits.QUIET_WHEN_IDLE);
        metrics.add(Metrics.Series.CALLS, half.leads ? -1 : 0);
        if (half.route != null && mayResume) {
            relay.closeAfterGrace(half.route);
        } else if (half.route != null) {
            relay.close(half.route);
        }
    }

    /** Also for calls that never rang. */
    void record(String caller, String callee, Outcome outcome) {
        log.write("ended", caller, callee, outcome);
        metrics.count(Metrics.Series.CALLS_ENDED, outcome.name());
    }
}
