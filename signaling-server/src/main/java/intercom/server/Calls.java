package intercom.server;

import static java.util.Objects.requireNonNullElseGet;

import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Pairs peers, one call each. A message about a call that is already over is ignored, since such races are normal. */
final class Calls {
    /** It rings until it has a route through the relay. */
    private record Call(String id, Peer caller, Peer callee, long sinceNanos, Relay.@Nullable Route route) {
        Peer other(Peer end) {
            return end == caller ? callee : caller;
        }

        boolean ringsAt(Peer peer) {
            return route == null && peer == callee;
        }
    }

    private final Directory directory;
    private final Relay relay;
    private final EventLog log;
    private final LongSupplier clock;
    private final Map<Peer, Call> byPeer = new HashMap<>();
    private final Map<Peer, ClientMessage.Resume> resuming = new HashMap<>();

    Calls(Directory directory, Relay relay, EventLog log, LongSupplier clock) {
        this.directory = directory;
        this.relay = relay;
        this.log = log;
        this.clock = clock;
    }

    void place(Peer caller, ClientMessage.Call request) {
        Peer callee = directory.find(request.to());
        Call current = byPeer.get(caller);
        if (current != null && current.ringsAt(caller) && current.caller == callee) {
            return; // They called each other at once. The first call stands, and its callee accepts it.
        }
        decline(caller, null, Outcome.BUSY);
        hangUp(caller, null);
        String id = requireNonNullElseGet(request.id(), Secrets::token);
        if (!caller.callsPlaced.take(1, clock.getAsLong())) {
            turnAway(caller, id, request.to(), Outcome.TOO_MANY_CALLS);
        } else if (callee == null) {
            turnAway(caller, id, request.to(), Outcome.UNKNOWN_NAME);
        } else if (callee == caller) {
            turnAway(caller, id, caller.name, Outcome.OWN_NAME);
        } else if (byPeer.containsKey(callee)) {
            turnAway(caller, id, callee.name, Outcome.BUSY);
            callee.tell(new ServerMessage.Missed(caller.name));
        } else {
            begin(new Call(id, caller, callee, clock.getAsLong(), null));
            log.write("ringing", caller.name, callee.name);
            callee.tell(new ServerMessage.Incoming(id, caller.name, request.data()));
            caller.tell(new ServerMessage.Ringing(id, callee.name));
        }
    }

    void accept(Peer callee, @Nullable String id) {
        callOf(callee, id)
                .filter(call -> call.ringsAt(callee))
                .ifPresent(call -> connect("accepted", call.id, call.caller, callee));
    }

    void decline(Peer callee, @Nullable String id, @Nullable Outcome reason) {
        Outcome outcome = reason == Outcome.BUSY || reason == Outcome.DO_NOT_DISTURB ? reason : Outcome.DECLINED;
        callOf(callee, id).filter(call -> call.ringsAt(callee)).ifPresent(call -> end(call, callee, outcome));
    }

    void hangUp(Peer peer, @Nullable String id) {
        resuming.remove(peer);
        decline(peer, id, Outcome.DECLINED);
        callOf(peer, id).ifPresent(call -> end(call, peer, call.route == null ? Outcome.CANCELLED : Outcome.HANGUP));
    }

    void forward(Peer sender, ClientMessage.Signal signal) {
        callOf(sender, signal.id())
                .ifPresent(call -> call.other(sender).tell(new ServerMessage.Signal(call.id, signal.data())));
    }

    void resume(Peer peer, ClientMessage.Resume request) {
        Peer other = directory.find(request.peer());
        ClientMessage.Resume theirs = other == null || other == peer ? null : resuming.get(other);
        resuming.put(peer, request);
        if (other != null
                && theirs != null
                && theirs.id().equals(request.id())
                && Names.same(theirs.peer(), peer.name)) {
            for (Peer end : List.of(peer, other)) {
                decline(end, null, Outcome.BUSY);
                hangUp(end, null);
            }
            connect("resumed", request.id(), other, peer);
        }
    }

    void leave(Peer peer) {
        resuming.remove(peer);
        callOf(peer, null).ifPresent(call -> end(call, peer, Outcome.GONE));
    }

    void tick() {
        long oldestNanos = clock.getAsLong() - Protocol.RING_TIME.toNanos();
        List<Call> unanswered = byPeer.values().stream()
                .filter(call -> call.route == null && call.sinceNanos - oldestNanos < 0)
                .distinct()
                .toList();
        for (Call call : unanswered) {
            end(call, call.callee, Outcome.NO_ANSWER);
            call.callee.tell(ended(call.id, call.caller.name, Outcome.CANCELLED));
        }
    }

    private Optional<Call> callOf(Peer peer, @Nullable String id) {
        return Optional.ofNullable(byPeer.get(peer)).filter(call -> id == null || id.equals(call.id));
    }

    private void begin(Call call) {
        for (Peer end : List.of(call.caller, call.callee)) {
            byPeer.put(end, call);
            end.connection.keepAlive(FixedLimits.QUIET_IN_CALL);
        }
    }

    private void connect(String event, String id, Peer caller, Peer callee) {
        Relay.Route route = relay.open();
        begin(new Call(id, caller, callee, clock.getAsLong(), route));
        log.write(event, caller.name, callee.name);
        caller.tell(new ServerMessage.Accepted(id, route.callerTicket()));
        callee.tell(new ServerMessage.Accepted(id, route.calleeTicket()));
    }

    private void end(Call call, Peer cause, Outcome outcome) {
        for (Peer end : List.of(call.caller, call.callee)) {
            byPeer.remove(end);
            end.connection.keepAlive(FixedLimits.QUIET_WHEN_IDLE);
        }
        if (call.route != null && outcome == Outcome.GONE) {
            relay.closeAfterGrace(call.route);
        } else if (call.route != null) {
            relay.close(call.route);
        }
        log.write("ended", call.caller.name, call.callee.name, outcome);
        call.other(cause).tell(ended(call.id, cause.name, outcome));
    }

    private void turnAway(Peer caller, String id, String callee, Outcome outcome) {
        String shown = Names.problem(callee).isEmpty() ? callee : "like that";
        log.write("ended", caller.name, shown, outcome);
        caller.tell(ended(id, shown, outcome));
    }

    private static ServerMessage ended(String id, String peer, Outcome outcome) {
        return new ServerMessage.Ended(id, outcome, outcome.describe(peer));
    }
}
