package intercom.server.internal.routing;

import static java.util.Objects.requireNonNullElseGet;

import intercom.secure.Secrets;
import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.NameList;
import intercom.server.internal.directory.Party;
import intercom.server.internal.limits.ClientLimits;
import intercom.server.internal.relay.Relay;
import intercom.server.internal.routing.CallHalf.Stage;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.Purpose;
import intercom.signal.ServerMessage;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Pairs peers. The two halves of a call know each other only by letters, so it is all the same whether they
 * are on one node or two. A message or letter about a call that is already over is ignored, since such races are normal.
 */
final class Calls {
    private static final Duration CHECK_EVERY = Duration.ofSeconds(1);
    /** The callee's half ends an unanswered call first; the caller's allows this much for its letter. */
    private static final Duration TIME_FOR_A_LETTER = Duration.ofSeconds(5);

    private final Directory directory;
    private final CallHalves halves;
    private final Rooms rooms;
    private final LongSupplier clock;
    private long checkedNanos;

    Calls(Directory directory, CallHalves halves, Rooms rooms, LongSupplier clock) {
        this.directory = directory;
        this.halves = halves;
        this.rooms = rooms;
        this.clock = clock;
        checkedNanos = clock.getAsLong();
    }

    void place(Peer caller, ClientMessage.Call request) {
        boolean isName = Names.problem(request.to()).isEmpty();
        String key = isName ? Names.key(request.to()) : "";
        Purpose purpose = request.purpose();
        boolean side = purpose != null;
        if (!side
                && halves.allOf(caller, false).stream()
                        .anyMatch(half -> half.ringsHere() && half.other.key().equals(key))) {
            return; // They called each other at once. The first call stands, and its callee accepts it.
        }
        clearLine(caller);
        String id = requireNonNullElseGet(request.id(), Secrets::token);
        String shown = isName ? request.to() : "like that";
        Letter offer = purpose == null
                ? new Letter.Offer(id, request.data(), request.leg(), request.invitation(), caller.hasRooms)
                : new Letter.SideOffer(id, request.data(), purpose);
        if (!hasLineFor(caller, id, side)) {
            String why = halves.of(caller, id).isPresent()
                    ? "Another call of yours has that id; choose a new one to call " + shown + "."
                    : "A connection has at most " + caller.mostCalls(side) + (side ? " side" : "")
                            + " calls at once; end one before calling " + shown + ".";
            turnAway(caller, id, shown, Outcome.TOO_MANY_CALLS, why);
        } else if (!caller.allowanceFor(request).take(1, clock.getAsLong())) {
            turnAway(caller, id, shown, Outcome.TOO_MANY_CALLS);
        } else if (key.equals(caller.party.key())) {
            turnAway(caller, id, caller.party.name(), Outcome.OWN_NAME);
        } else if (side && isOlder(key)) {
            String why =
                    shown + " has an older Intercom or server, and announcing and monitoring need a newer version.";
            turnAway(caller, id, shown, Outcome.NEEDS_UPDATE, why);
        } else if (directory.isAvailable() && directory.send(caller.party, key, offer)) {
            halves.add(
                    new CallHalf(caller, id, Party.unknown(shown, key), false, side, Stage.OFFERED, clock.getAsLong()));
        } else {
            turnAway(caller, id, shown, directory.isAvailable() ? Outcome.UNKNOWN_NAME : Outcome.UNAVAILABLE);
        }
    }

    void accept(Peer callee, @Nullable String id) {
        halves.of(callee, id).filter(CallHalf::ringsHere).ifPresent(half -> {
            if (!connect(half, "accepted")) {
                endHere(half, directory.isAvailable() ? Outcome.GONE : Outcome.UNAVAILABLE);
            }
        });
    }

    void decline(Peer callee, @Nullable String id, @Nullable Outcome reason) {
        Outcome outcome = reason == Outcome.BUSY || reason == Outcome.DO_NOT_DISTURB ? reason : Outcome.DECLINED;
        halves.of(callee, id).filter(CallHalf::ringsHere).ifPresent(half -> endThere(half, outcome));
    }

    void hangUp(Peer peer, @Nullable String id) {
        halves.of(peer, id).ifPresent(half -> giveUp(half, Outcome.DECLINED));
    }

    void forward(Peer sender, ClientMessage.Signal signal) {
        halves.of(sender, signal.id()).ifPresent(half -> send(half, new Letter.Data(half.id, signal.data())));
    }

    void leave(Peer peer) {
        halves.allOf(peer).forEach(half -> endThere(half, Outcome.GONE));
    }

    void receive(Peer peer, Party from, Letter.OfCall letter) {
        if (letter instanceof Letter.Offer offer) {
            ring(peer, from, offer);
        } else if (letter instanceof Letter.SideOffer offer) {
            ringAside(peer, from, offer);
        } else {
            halves.of(peer, letter.id())
                    .filter(half -> half.stage == Stage.OFFERED ? half.isWith(half.id, from) : half.other.equals(from))
                    .ifPresent(half -> advance(half, from, letter));
        }
    }

    /** The name's holder left while this letter was on its way. */
    void bounce(Party from, String toKey, Letter letter) {
        if (letter instanceof Letter.Opening offer) {
            halves.record(from.name(), toKey, Outcome.UNKNOWN_NAME);
            directory.send(Party.unknown(toKey, toKey), from.key(), new Letter.End(offer.id(), Outcome.UNKNOWN_NAME));
        }
    }

    /** The peer's connected call, if that is the call meant. */
    Optional<CallHalf> connected(Peer peer, String id, Party other) {
        return halves.of(peer, id).filter(half -> half.stage == Stage.CONNECTED && half.isWith(id, other));
    }

    /** Gives a call that both ends want back a new route. */
    void resumeLeading(Peer peer, Party other, String id, boolean side) {
        replaceCall(peer, other, id, true, side).ifPresent(half -> connect(half, "resumed"));
    }

    void resumeWith(Peer peer, Party other, Letter.Connect letter, boolean side) {
        replaceCall(peer, other, letter.id(), false, side)
                .ifPresent(half -> peer.tell(new ServerMessage.Accepted(letter.id(), letter.ticket())));
    }

    void tick() {
        long nowNanos = clock.getAsLong();
        if (nowNanos - checkedNanos >= CHECK_EVERY.toNanos()) {
            checkedNanos = nowNanos;
            NameList names = directory.names();
            halves.all().forEach(half -> check(half, names, Duration.ofNanos(nowNanos - half.sinceNanos)));
        }
    }

    private void check(CallHalf half, NameList names, Duration age) {
        // A node that dies sends no letter. Once missing is not enough, as a letter may be on its way.
        boolean missedBefore = half.otherMissing;
        half.otherMissing = directory.isAvailable() && !names.contains(half.other);
        if (half.stage == Stage.OFFERED) {
            half.otherMissing = false;
            if (age.compareTo(TIME_FOR_A_LETTER) > 0) {
                endAtBoth(half, directory.isAvailable() ? Outcome.GONE : Outcome.UNAVAILABLE, Outcome.CANCELLED);
            }
        } else if (half.ringsHere() && age.compareTo(Protocol.RING_TIME) > 0) {
            endThere(half, Outcome.NO_ANSWER);
            half.peer.tell(ended(half.id, half.other.name(), Outcome.CANCELLED));
        } else if (half.stage == Stage.RINGING && age.minus(TIME_FOR_A_LETTER).compareTo(Protocol.RING_TIME) > 0) {
            endAtBoth(half, Outcome.NO_ANSWER, Outcome.CANCELLED);
        } else if (half.otherMissing && missedBefore) {
            endHere(half, Outcome.GONE);
        }
    }

    private void ring(Peer callee, Party caller, Letter.Offer offer) {
        for (CallHalf own : halves.allOf(callee, false)) {
            if (own.stage == Stage.OFFERED && own.isWith(own.id, caller)) {
                // Their offers have crossed. Both nodes keep the one from the name that sorts first.
                if (callee.party.key().compareTo(caller.key()) < 0) {
                    return;
                }
                halves.remove(own, false);
            }
        }
        Outcome obstacle = obstacle(callee, caller, offer).orElse(null);
        if (obstacle != null) {
            refuse(callee, caller, offer, obstacle);
            if (obstacle == Outcome.BUSY) {
                callee.tell(new ServerMessage.Missed(caller.name()));
            }
            return;
        }
        startRinging(
                callee,
                caller,
                new ServerMessage.Incoming(
                        offer.id(), caller.name(), offer.data(), offer.leg(), offer.invitation(), offer.rooms()));
    }

    private void ringAside(Peer callee, Party caller, Letter.SideOffer offer) {
        long withCaller = halves.allOf(callee, true).stream()
                .filter(half -> half.other.key().equals(caller.key()))
                .count();
        if (!callee.party.channels()) {
            refuse(callee, caller, offer, Outcome.NEEDS_UPDATE); // The name changed hands while the letter came.
        } else if (withCaller >= ClientLimits.SIDE_CALLS_PER_PAIR || !hasLineFor(callee, offer.id(), true)) {
            refuse(callee, caller, offer, Outcome.BUSY);
        } else {
            startRinging(
                    callee,
                    caller,
                    new ServerMessage.Incoming(
                            offer.id(), caller.name(), offer.data(), false, null, true, offer.purpose()));
        }
    }

    private void startRinging(Peer callee, Party caller, ServerMessage.Incoming incoming) {
        boolean side = incoming.purpose() != null;
        CallHalf half = new CallHalf(callee, incoming.id(), caller, true, side, Stage.RINGING, clock.getAsLong());
        halves.add(half);
        send(half, new Letter.Rings(half.id));
        callee.tell(incoming);
    }

    private void refuse(Peer callee, Party caller, Letter.Opening offer, Outcome obstacle) {
        halves.record(caller.name(), callee.party.name(), obstacle);
        directory.send(callee.party, caller.key(), new Letter.End(offer.id(), obstacle));
    }

    /** The caller's node must ask this, because an older node would not answer. */
    private boolean isOlder(String key) {
        return directory.isAvailable()
                && directory
                        .names()
                        .holderOf(key)
                        .filter(holder -> !holder.channels())
                        .isPresent();
    }

    private Optional<Outcome> obstacle(Peer callee, Party caller, Letter.Offer offer) {
        if (offer.leg()) {
            boolean welcome = hasLineFor(callee, offer.id(), false) && rooms.introduce(callee, caller);
            return welcome ? Optional.empty() : Optional.of(Outcome.GONE);
        } else if (offer.invitation() != null && !callee.hasRooms) {
            return Optional.of(Outcome.NEEDS_UPDATE);
        }
        boolean settled = callee.isInRoom()
                || halves.allOf(callee, false).stream().allMatch(half -> half.stage == Stage.CONNECTED);
        boolean mayWait = callee.takesSecondCalls && settled && hasLineFor(callee, offer.id(), false);
        return callee.activity.equals(Activity.IDLE) || mayWait ? Optional.empty() : Optional.of(Outcome.BUSY);
    }

    private boolean hasLineFor(Peer peer, String id, boolean side) {
        return halves.allOf(peer, side).size() < peer.mostCalls(side)
                && halves.of(peer, id).isEmpty();
    }

    private void advance(CallHalf half, Party from, Letter.OfCall letter) {
        if (letter instanceof Letter.Rings && half.stage == Stage.OFFERED) {
            half.other = from;
            half.stage = Stage.RINGING;
            half.peer.tell(new ServerMessage.Ringing(half.id, from.name()));
        } else if (letter instanceof Letter.Connect connect && !half.leads) {
            half.other = from;
            half.stage = Stage.CONNECTED;
            half.peer.tell(new ServerMessage.Accepted(half.id, connect.ticket()));
        } else if (letter instanceof Letter.Data data) {
            half.peer.tell(new ServerMessage.Signal(half.id, data.data()));
        } else if (letter instanceof Letter.End end) {
            half.other = from;
            endHere(half, end.outcome());
        }
    }

    private boolean connect(CallHalf half, String event) {
        Relay.Route route = halves.connect(half, event);
        boolean sent = send(half, new Letter.Connect(half.id, route.callerTicket()));
        if (sent) {
            half.peer.tell(new ServerMessage.Accepted(half.id, route.calleeTicket()));
        }
        return sent;
    }

    private Optional<CallHalf> replaceCall(Peer peer, Party other, String id, boolean leads, boolean side) {
        halves.of(peer, id).filter(half -> half.isWith(id, other)).ifPresent(half -> halves.remove(half, true));
        clearLine(peer);
        if (!hasLineFor(peer, id, side)) {
            return Optional.empty();
        }
        CallHalf half = new CallHalf(peer, id, other, leads, side, Stage.CONNECTED, clock.getAsLong());
        halves.add(half);
        return Optional.of(half);
    }

    /** A client without rooms has one call at a time, so its next one ends the last. */
    private void clearLine(Peer peer) {
        if (!peer.hasRooms) {
            halves.allOf(peer).forEach(half -> giveUp(half, Outcome.BUSY));
        }
    }

    private void giveUp(CallHalf half, Outcome ifRinging) {
        endThere(
                half,
                half.ringsHere() ? ifRinging : half.stage == Stage.CONNECTED ? Outcome.HANGUP : Outcome.CANCELLED);
    }

    /** Our client has ended the call, so only the other needs telling. */
    private void endThere(CallHalf half, Outcome outcome) {
        halves.end(half, outcome);
        send(half, new Letter.End(half.id, outcome));
    }

    private void endHere(CallHalf half, Outcome outcome) {
        halves.end(half, outcome);
        half.peer.tell(ended(half.id, half.other.name(), outcome));
    }

    private void endAtBoth(CallHalf half, Outcome here, Outcome there) {
        endHere(half, here);
        send(half, new Letter.End(half.id, there));
    }

    private boolean send(CallHalf half, Letter letter) {
        return directory.send(half.peer.party, half.other.key(), letter);
    }

    private void turnAway(Peer caller, String id, String callee, Outcome outcome) {
        turnAway(caller, id, callee, outcome, outcome.describe(callee));
    }

    private void turnAway(Peer caller, String id, String callee, Outcome outcome, String why) {
        halves.record(caller.party.name(), callee, outcome);
        caller.tell(new ServerMessage.Ended(id, outcome, why));
    }

    private static ServerMessage ended(String id, String peer, Outcome outcome) {
        return new ServerMessage.Ended(id, outcome, outcome.describe(peer));
    }
}
