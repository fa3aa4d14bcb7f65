package intercom.media;

/**
 * What a simulated network does to packets.
 *
 * @param delayMs added to every packet
 * @param jitterMs the most that is added at random, evenly spread and drawn for each packet, so packets may overtake
 * @param lossPercent the share of packets lost
 * @param burstPackets how many are lost in a row
 * @param duplicatePercent the share of packets delivered twice
 * @param capacityKbps the link's rate, counting IP and UDP headers; 0 for no limit
 * @param trace delay, loss and capacity that change over time
 */
public record Impairment(
        double delayMs,
        double jitterMs,
        double lossPercent,
        int burstPackets,
        double duplicatePercent,
        double capacityKbps,
        NetworkTrace trace,
        long seed) {
    public static final Impairment NONE = new Impairment(0, 0, 0, 1, 0, 0, NetworkTrace.NONE, 1);

    public Impairment {
        ImpairmentLimits.requireWithin("The delay", delayMs, 0, ImpairmentLimits.MAX_DELAY_MS, "ms");
        ImpairmentLimits.requireWithin("The jitter", jitterMs, 0, ImpairmentLimits.MAX_DELAY_MS, "ms");
        ImpairmentLimits.requireWithin("The loss", lossPercent, 0, 100, "percent");
        ImpairmentLimits.requireWithin("A burst", burstPackets, 1, 10_000, "packets");
        ImpairmentLimits.requireWithin("The share of duplicates", duplicatePercent, 0, 100, "percent");
        ImpairmentLimits.requireWithin("The capacity", capacityKbps, 0, ImpairmentLimits.MAX_CAPACITY_KBPS, "kbit/s");
    }

    /** Whether packets pass untouched. */
    public boolean isNone() {
        return delayMs + jitterMs + lossPercent + duplicatePercent + capacityKbps == 0 && trace == NetworkTrace.NONE;
    }

    public Impairment withDelayMs(double ms) {
        return new Impairment(ms, jitterMs, lossPercent, burstPackets, duplicatePercent, capacityKbps, trace, seed);
    }

    public Impairment withJitterMs(double ms) {
        return new Impairment(delayMs, ms, lossPercent, burstPackets, duplicatePercent, capacityKbps, trace, seed);
    }

    public Impairment withLossPercent(double percent) {
        return new Impairment(delayMs, jitterMs, percent, burstPackets, duplicatePercent, capacityKbps, trace, seed);
    }

    public Impairment withBurstPackets(int packets) {
        return new Impairment(delayMs, jitterMs, lossPercent, packets, duplicatePercent, capacityKbps, trace, seed);
    }

    public Impairment withDuplicatePercent(double percent) {
        return new Impairment(delayMs, jitterMs, lossPercent, burstPackets, percent, capacityKbps, trace, seed);
    }

    public Impairment withCapacityKbps(double kbps) {
        return new Impairment(delayMs, jitterMs, lossPercent, burstPackets, duplicatePercent, kbps, trace, seed);
    }

    public Impairment withTrace(NetworkTrace rows) {
        return new Impairment(delayMs, jitterMs, lossPercent, burstPackets, duplicatePercent, capacityKbps, rows, seed);
    }

    public Impairment withSeed(long value) {
        return new Impairment(
                delayMs, jitterMs, lossPercent, burstPackets, duplicatePercent, capacityKbps, trace, value);
    }
}
