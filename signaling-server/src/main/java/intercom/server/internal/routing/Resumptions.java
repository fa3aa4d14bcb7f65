package intercom.server.internal.routing;

import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.Party;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Restores calls that have outlived a connection or a node. Each end must want the call: it has said {@code resume}, or its
 * node never lost it. The end whose name sorts first then opens the route, so that crossing letters cannot open two.
 */
final class Resumptions {
    private record Wish(String id, String otherKey, long sinceNanos) {}

    private static final Duration RETRY_EVERY = Duration.ofSeconds(1);
    /** Beyond this, an end that returns finds the wish by asking itself. */
    private static final Duration RETRY_FOR = Duration.ofSeconds(30);

    private final Directory directory;
    private final Calls calls;
    private final LongSupplier clock;
    private final Map<Peer, Wish> wishes = new HashMap<>();
    private final Map<Peer, Wish> undelivered = new HashMap<>();
    private long retriedNanos;

    Resumptions(Directory directory, Calls calls, LongSupplier clock) {
        this.directory = directory;
        this.calls = calls;
        this.clock = clock;
        retriedNanos = clock.getAsLong();
    }

    void ask(Peer peer, ClientMessage.Resume request) {
        forget(peer);
        Wish wish = new Wish(request.id(), Names.key(request.peer()), clock.getAsLong());
        if (!wish.otherKey.equals(peer.party.key())) {
            wishes.put(peer, wish);
            if (!send(peer, wish)) {
                undelivered.put(peer, wish);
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
            forget(peer);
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
            forget(peer);
        }
        return wanted;
    }

    void forget(Peer peer) {
        wishes.remove(peer);
        undelivered.remove(peer);
    }

    /** The other end may have kept its connection while its node was cut off, and then it will not ask. */
    void tick() {
        long nowNanos = clock.getAsLong();
        if (nowNanos - retriedNanos >= RETRY_EVERY.toNanos() && directory.isAvailable()) {
            retriedNanos = nowNanos;
            undelivered
                    .entrySet()
                    .removeIf(entry -> send(entry.getKey(), entry.getValue())
                            || nowNanos - entry.getValue().sinceNanos > RETRY_FOR.toNanos());
        }
    }

    private boolean wishesFor(Peer peer, Party other, String id) {
        Wish wish = wishes.get(peer);
        return wish != null && wish.id.equals(id) && wish.otherKey.equals(other.key());
    }

    private boolean send(Peer peer, Wish wish) {
        return directory.send(peer.party, wish.otherKey, new Letter.Resume(wish.id, false));
    }
}
