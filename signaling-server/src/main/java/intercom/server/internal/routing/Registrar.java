package intercom.server.internal.routing;

import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.DirectoryDownException;
import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.Party;
import intercom.server.internal.gateway.Connection;
import intercom.server.internal.limits.FixedLimits;
import intercom.signal.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Gives out names, and knows which of this node's connections has which. */
final class Registrar {
    /** A restarted owner waits to see whether the name's holder is a live twin or its own dead connection. */
    private record Contest(Peer claimant, Holder holder, long deadlineNanos) {}

    /** Told when a peer has got its name, and when it has lost it. */
    interface Listener {
        void joined(Peer peer);

        void left(Peer peer, String why);
    }

    private final Directory directory;
    private final Doorkeeper door;
    private final Listener listener;
    private final LongSupplier clock;
    private final Map<Connection, Peer> byConnection = new HashMap<>();
    private final Map<String, Peer> byKey = new HashMap<>();
    private final Map<Connection, Contest> contests = new HashMap<>();
    /** Holders that were pinged, with how many frames each had sent by then. */
    private final Map<Peer, Long> challenged = new HashMap<>();

    Registrar(Directory directory, Doorkeeper door, Listener listener, LongSupplier clock) {
        this.directory = directory;
        this.door = door;
        this.listener = listener;
        this.clock = clock;
    }

    Optional<Peer> on(Connection connection) {
        return Optional.ofNullable(byConnection.get(connection));
    }

    Optional<Peer> holding(String key) {
        return Optional.ofNullable(byKey.get(key));
    }

    Optional<Peer> find(Party party) {
        return holding(party.key()).filter(peer -> peer.party.equals(party));
    }

    boolean isWaiting(Connection connection) {
        return contests.containsKey(connection);
    }

    void register(Peer claimant) {
        holding(claimant.party.key())
                .filter(holder -> !holder.connection.isOpen())
                .ifPresent(holder -> remove(holder.connection, "replaced"));
        claim(claimant, null).ifPresent(holder -> contest(claimant, holder));
    }

    void challenge(Peer holder) {
        if (challenged.putIfAbsent(holder, holder.connection.framesHeard()) == null) {
            holder.connection.ping();
        }
    }

    void evict(Peer holder) {
        holder.connection.refuse(Refusal.EVICTED, "The owner of this name has signed in from elsewhere.");
        remove(holder.connection, "replaced");
    }

    void remove(Connection connection, String why) {
        contests.remove(connection);
        Peer peer = byConnection.remove(connection);
        if (peer != null) {
            byKey.remove(peer.party.key());
            challenged.remove(peer);
            directory.release(peer.party, !connection.saidGoodbye());
            listener.left(peer, why);
        }
    }

    void tick() {
        challenged.entrySet().removeIf(entry -> defend(entry.getKey(), entry.getValue()));
        List.copyOf(contests.values()).forEach(this::settle);
    }

    private void contest(Peer claimant, Holder holder) {
        long deadlineNanos = clock.getAsLong() + FixedLimits.TIME_TO_DEFEND_NAME.toNanos();
        boolean sameInstance = holder.sameInstance(claimant.claim);
        if (!sameInstance && !holder.sameOwner(claimant.claim)) {
            refuseName(claimant);
        } else if (!sameInstance && directory.send(claimant.party, claimant.party.key(), new Letter.Challenge())) {
            contests.put(claimant.connection, new Contest(claimant, holder, deadlineNanos));
        } else {
            // Its own old connection, a reservation, or a holder whose node has died.
            claim(claimant, holder).ifPresent(quicker -> refuseName(claimant));
        }
    }

    /** A holder that answers changes its claim, so that a contest on any node sees it and can no longer replace it. */
    private boolean defend(Peer holder, long framesHeard) {
        if (holder.connection.framesHeard() == framesHeard) {
            return false;
        }
        try {
            if (directory.claim(holder.claim.defended(), holder.claim).isEmpty()) {
                holder.claim = holder.claim.defended();
            }
            return true;
        } catch (DirectoryDownException e) {
            return false;
        }
    }

    private void settle(Contest contest) {
        Peer claimant = contest.claimant;
        boolean over = clock.getAsLong() - contest.deadlineNanos > 0
                || !directory.names().contains(contest.holder.party());
        contests.remove(claimant.connection);
        claim(claimant, over ? contest.holder : null).ifPresent(holder -> {
            if (holder.equals(contest.holder)) {
                contests.put(claimant.connection, contest);
            } else {
                refuseName(claimant);
            }
        });
    }

    /** Returns who is in the way; otherwise the claimant has had its answer. */
    private Optional<Holder> claim(Peer claimant, @Nullable Holder replacing) {
        try {
            Optional<Holder> holder = directory.claim(claimant.claim, replacing);
            if (holder.isEmpty()) {
                holding(claimant.party.key()).ifPresent(this::evict);
                byConnection.put(claimant.connection, claimant);
                byKey.put(claimant.party.key(), claimant);
                listener.joined(claimant);
            }
            return holder;
        } catch (DirectoryDownException e) {
            door.refuse(claimant.connection, Refusal.UNAVAILABLE, DirectoryDownException.SENTENCE);
            return Optional.empty();
        }
    }

    private void refuseName(Peer claimant) {
        String why = "The name " + claimant.party.name() + " is taken; choose another.";
        door.refuse(claimant.connection, Refusal.NAME_TAKEN, why);
    }
}
