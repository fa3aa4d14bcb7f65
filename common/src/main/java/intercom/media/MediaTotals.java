package intercom.media;

/** A whole call so far. Round trip, jitter and delay are means. */
public record MediaTotals(
        double seconds, Sent sent, Received received, double rttMs, double jitterMs, DelayBreakdown delay) {

    /**
     * The outgoing direction.
     *
     * @param packets that carried sound
     * @param largestDatagram in bytes, sealed, without IP and UDP headers
     */
    public record Sent(long packets, Rates rates, int largestDatagram) {}

    /**
     * The incoming direction. The counts are of packets that carry sound.
     *
     * @param packets that arrived, each counted once
     * @param lost that never arrived, whether or not they were recovered
     * @param late that arrived after their turn
     * @param recovered that were rebuilt or sent again in time
     * @param concealedPercent of the time played, that was filled in or in which nothing at all came from the peer
     */
    public record Received(long packets, long lost, long late, long recovered, double concealedPercent, Rates rates) {}
}
