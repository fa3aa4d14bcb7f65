package intercom.server.internal.limits;

import intercom.internal.network.AddressRange;
import java.net.InetAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Slows the guessing of passwords, for each client address. For one thread at a time. */
public final class Guesses {
    private static final long PACE_NANOS = FixedLimits.TIME_BETWEEN_GUESSES.toNanos();

    /** When each address will have all its guesses back. The one that missed longest ago comes first. */
    private final Map<AddressRange, Long> forgivenNanos = new LinkedHashMap<>();

    public boolean allows(InetAddress address, long nowNanos) {
        return debtNanos(AddressRange.ofClient(address), nowNanos) <= (FixedLimits.GUESS_BURST - 1) * PACE_NANOS;
    }

    public void missed(InetAddress address, long nowNanos) {
        AddressRange client = AddressRange.ofClient(address);
        long debtNanos = debtNanos(client, nowNanos) + PACE_NANOS;
        forgivenNanos.remove(client);
        forgivenNanos.put(client, nowNanos + debtNanos);
        Iterator<Long> oldest = forgivenNanos.values().iterator();
        while (oldest.next() - nowNanos <= 0 || forgivenNanos.size() > FixedLimits.GUESSING_ADDRESSES) {
            oldest.remove();
        }
    }

    private long debtNanos(AddressRange client, long nowNanos) {
        return Math.max(0, forgivenNanos.getOrDefault(client, nowNanos) - nowNanos);
    }
}
