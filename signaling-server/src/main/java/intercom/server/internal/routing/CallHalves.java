package intercom.server.internal.routing;

import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Directory;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.relay.Relay;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
import intercom.signal.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The halves of calls that this node has, with their routes, their lines in the log, and who is shown as busy. */
final class CallHalves {
    private final Directory directory;
    private final Relay relay;
    private final EventLog log;
    private final Metrics metrics;
    private final Map<Peer, List<CallHalf>> byPeer = new HashMap<>();

    CallHalves(Directory directory, Relay relay, EventLog log, Metrics metrics) {
        this.directory = directory;
        this.relay = relay;
        this.log = log;
        this.metrics = metrics;
    }

    /** The peer's call with this id, or its oldest if none is given. */
    Optional<CallHalf> of(Peer peer, @Nullable String id) {
        return allOf(peer).stream()
                .filter(half -> id == null || id.equals(half.id))
                .findFirst();
    }

    List<CallHalf> allOf(Peer peer) {
        return List.copyOf(byPeer.getOrDefault(peer, List.of()));
    }

    /** Either the peer's side calls, or all its others. */
    List<CallHalf> allOf(Peer peer, boolean side) {
        return allOf(peer).stream().filter(half -> half.side == side).toList();
    }

    List<CallHalf> all() {
        return byPeer.values().stream().flatMap(List::stream).toList();
    }

    void add(CallHalf half) {
        byPeer.computeIfAbsent(half.peer, idle -> new ArrayList<>()).add(half);
        showWhetherInCall(half.peer);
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
        byPeer.computeIfPresent(half.peer, (peer, halves) -> halves.remove(half) && halves.isEmpty() ? null : halves);
        showWhetherInCall(half.peer);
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

    private void showWhetherInCall(Peer peer) {
        peer.connection.keepAlive(byPeer.containsKey(peer) ? FixedLimits.QUIET_IN_CALL : FixedLimits.QUIET_WHEN_IDLE);
        boolean inCall = !allOf(peer, false).isEmpty();
        if (inCall != peer.activity.inCall()) {
            peer.activity = new Activity(inCall, peer.activity.seats());
            directory.show(peer.party, peer.activity);
        }
    }
}
