package intercom.server.internal.routing;

import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.Party;
import intercom.server.internal.limits.FixedLimits;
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
    private record Wish(Peer peer, String id, String otherKey, long sinceNanos) {}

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
        Wish wish = new Wish(peer, request.id(), Names.key(request.peer()), clock.getAsLong());
        if (!wish.otherKey.equals(peer.party.key()) && wishesOf(peer).size() < FixedLimits.CALLS_PER_CLIENT) {
            wishes.computeIfAbsent(peer, first -> new ArrayList<>()).add(wish);
            if (!send(wish)) {
                undelivered.add(wish);
            }
        }
    }

    void receive(Peer peer, Party from, Letter.Resume letter) {
        Optional<Party> connected = calls.connectedTo(peer, letter.id(), from);
        boolean done = letter.reply() && connected.equals(Optional.of(from));
        if (!wishesFor(peer, from, letter.id()) && (connected.isEmpty() || done)) {
            return;
        }
        if (peer.party.key().compareTo(from.key()) < 0) {
            forget(peer, letter.id());
            calls.resumeLeading(peer, from, letter.id());
        } else if (!letter.reply()) {
            directory.send(peer.party, from.key(), new Letter.Resume(letter.id(), true));
        }
    }

    /** Whether a new route from this sender restores a call of the peer's. If so, the wish for it is fulfilled. */
    boolean claim(Peer peer, Party from, String id) {
        boolean wanted =
                wishesFor(peer, from, id) || calls.connectedTo(peer, id, from).isPresent();
        if (wanted) {
            forget(peer, id);
        }
        return wanted;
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

    private boolean wishesFor(Peer peer, Party other, String id) {
        return wishesOf(peer).stream().anyMatch(wish -> wish.id.equals(id) && wish.otherKey.equals(other.key()));
    }

    private List<Wish> wishesOf(Peer peer) {
        return wishes.getOrDefault(peer, List.of());
    }

    private boolean send(Wish wish) {
        return directory.send(wish.peer.party, wish.otherKey, new Letter.Resume(wish.id, false));
    }
}
