package intercom.server.internal.routing;

import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.Party;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Restores calls that have outlived a connection or a node. Each end must want the call: it has said {@code resume}, or its
 * node never lost it. The end whose name sorts first then opens the route, so that crossing letters cannot open two.
 */
final class Resumptions {
    private record Wish(Peer peer, String id, String otherKey, boolean side, long sinceNanos) {}

    private static final Duration RETRY_EVERY = Duration.ofSeconds(1);
    /** Beyond this, an end that returns finds the wish by asking itself. */
    private static final Duration RETRY_FOR = Duration.ofSeconds(30);

    private final Directory directory;
    private final Calls calls;
    private final LongSupplier clock;
    private final Map<Peer, List<Wish>> wishes = new HashMap<>();
    private final Set<Wish> undelivered = new HashSet<>();
    private long retriedNanos;

    Resumptions(Directory directory, Calls calls, LongSupplier clock) {
        this.directory = directory;
        this.calls = calls;
        this.clock = clock;
        retriedNanos = clock.getAsLong();
    }

    void ask(Peer peer, ClientMessage.Resume request) {
        forget(peer, peer.hasRooms ? request.id() : null);
        boolean side = request.purpose() != null && peer.party.channels();
        Wish wish = new Wish(peer, request.id(), Names.key(request.peer()), side, clock.getAsLong());
        long alike = wishesOf(peer).stream().filter(other -> other.side == side).count();
        if (!wish.otherKey.equals(peer.party.key()) && alike < peer.mostCalls(side)) {
            wishes.computeIfAbsent(peer, first -> new ArrayList<>()).add(wish);
            if (!send(wish)) {
                undelivered.add(wish);
            }
        }
    }

    void receive(Peer peer, Party from, Letter.Resume letter) {
        Optional<Party> connected = calls.connected(peer, letter.id(), from).map(half -> half.other);
        boolean done = letter.reply() && connected.equals(Optional.of(from));
        if (wishFor(peer, from, letter.id()).isEmpty() && (connected.isEmpty() || done)) {
            return;
        }
        if (peer.party.key().compareTo(from.key()) < 0) {
            calls.resumeLeading(peer, from, letter.id(), fulfil(peer, from, letter.id()));
        } else if (!letter.reply()) {
            directory.send(peer.party, from.key(), new Letter.Resume(letter.id(), true));
        }
    }

    /** Whether a new route from this sender restores a call of the peer's. */
    boolean wants(Peer peer, Party from, String id) {
        return wishFor(peer, from, id).isPresent()
                || calls.connected(peer, id, from).isPresent();
    }

    /** Takes the route of a call that the peer {@link #wants}. */
    void follow(Peer peer, Party from, Letter.Connect letter) {
        calls.resumeWith(peer, from, letter, fulfil(peer, from, letter.id()));
    }

    /** With no id, forgets all the peer's wishes. */
    void forget(Peer peer, @Nullable String id) {
        List<Wish> forgotten = wishesOf(peer).stream()
                .filter(wish -> id == null || id.equals(wish.id))
                .toList();
        forgotten.forEach(undelivered::remove);
        wishes.computeIfPresent(peer, (same, its) -> its.removeAll(forgotten) && its.isEmpty() ? null : its);
    }

    /** The other end may have kept its connection while its node was cut off, and then it will not ask. */
    void tick() {
        long nowNanos = clock.getAsLong();
        if (nowNanos - retriedNanos >= RETRY_EVERY.toNanos() && directory.isAvailable()) {
            retriedNanos = nowNanos;
            undelivered.removeIf(wish -> send(wish) || nowNanos - wish.sinceNanos > RETRY_FOR.toNanos());
        }
    }

    /** Forgets the wish, and returns whether the call is a side call. Each end says that for itself. */
    private boolean fulfil(Peer peer, Party other, String id) {
        boolean side = calls.connected(peer, id, other)
                .map(half -> half.side)
                .or(() -> wishFor(peer, other, id).map(Wish::side))
                .orElse(false);
        forget(peer, id);
        return side;
    }

    private Optional<Wish> wishFor(Peer peer, Party other, String id) {
        return wishesOf(peer).stream()
                .filter(wish -> wish.id.equals(id) && wish.otherKey.equals(other.key()))
                .findFirst();
    }

    private List<Wish> wishesOf(Peer peer) {
        return wishes.getOrDefault(peer, List.of());
    }

    private boolean send(Wish wish) {
        return directory.send(wish.peer.party, wish.otherKey, new Letter.Resume(wish.id, false));
    }
}
