package intercom.server.internal.directory;

import static java.util.Objects.requireNonNull;

import intercom.server.internal.limits.FixedLimits;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The directory of a server that is one process. */
public final class MemoryDirectory implements Directory {
    private record Reservation(Holder holder, long untilNanos) {}

    private final Duration reserveFor;
    private final Executor routing;
    private final LongSupplier clock;
    private final NameList names = new NameList();
    private final Map<String, Holder> holders = new HashMap<>();
    /** The oldest comes first. */
    private final Map<String, Reservation> reservations = new LinkedHashMap<>();

    private @Nullable Listener listener;

    public MemoryDirectory(Duration reserveFor, Executor routing, LongSupplier clock) {
        this.reserveFor = reserveFor;
        this.routing = routing;
        this.clock = clock;
    }

    @Override
    public void open(Listener listener) {
        this.listener = listener;
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Optional<Holder> claim(Holder claimant, @Nullable Holder replacing) {
        dropOldReservations();
        String key = claimant.party().key();
        Reservation reservation = reservations.get(key);
        Holder present = reservation == null ? holders.get(key) : reservation.holder;
        if (present != null && !present.equals(replacing)) {
            return Optional.of(present);
        }
        reservations.remove(key);
        Holder replaced = holders.put(key, claimant);
        names.put(claimant.party(), names.activityOf(claimant.party()));
        if (replaced != null && !replaced.party().equals(claimant.party())) {
            routing.execute(() -> requireNonNull(listener).replaced(replaced.party()));
        }
        return Optional.empty();
    }

    @Override
    public void release(Party party, boolean lost) {
        if (!names.contains(party)) {
            return;
        }
        names.remove(party.key());
        Holder holder = requireNonNull(holders.remove(party.key()));
        if (lost && holder.canReturn() && !reserveFor.isZero()) {
            reservations.put(party.key(), new Reservation(holder, clock.getAsLong() + reserveFor.toNanos()));
        }
    }

    @Override
    public void show(Party holder, Activity activity) {
        if (names.contains(holder)) {
            names.put(holder, activity);
        }
    }

    @Override
    public boolean enter(Party holder, Activity activity, String roomKey) {
        show(holder, activity);
        return true;
    }

    @Override
    public boolean send(Party from, String toKey, Letter letter) {
        boolean held = holders.containsKey(toKey);
        if (held) {
            routing.execute(() -> requireNonNull(listener).deliver(from, toKey, letter));
        }
        return held;
    }

    @Override
    public NameList names() {
        return names;
    }

    @Override
    public Optional<ServerNode> node(String tag) {
        return Optional.empty();
    }

    @Override
    public boolean hasOlderNode() {
        return false;
    }

    @Override
    public void tick() {
        dropOldReservations();
    }

    @Override
    public void close() {}

    private void dropOldReservations() {
        Iterator<Reservation> oldest = reservations.values().iterator();
        while (oldest.hasNext()
                && (clock.getAsLong() - oldest.next().untilNanos >= 0
                        || reservations.size() > FixedLimits.RESERVED_NAMES)) {
            oldest.remove();
        }
    }
}
