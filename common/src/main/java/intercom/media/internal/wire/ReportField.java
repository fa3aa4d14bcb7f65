package intercom.media.internal.wire;

import intercom.media.internal.timeline.Time;

/** The 16-bit fields of the report that each end sends ten times a second. Counts run on and wrap. */
public enum ReportField {
    /** The send time of the packet that arrived last. */
    ECHO_TICKS(3),
    /** When that packet arrived. */
    ARRIVAL_TICKS(5),
    /** Bytes on the wire up to and including that packet, in units of 16. */
    WIRE_BYTES(7),
    /** Packets of sound known to have arrived or been lost, apart from outages. */
    SETTLED_PACKETS(9),
    LOST_PACKETS(11),
    /** The least arrival time minus send time of sound since the report before. */
    LEAST_TRANSIT_TICKS(13),
    JITTER(15),
    CAPTURE_DELAY(17),
    ECHO_CANCEL_DELAY(19),
    ENCODE_DELAY(21),
    PLAYED_MS(23),
    CONCEALED_MS(25),
    /** Mouth to ear, for the sound that the reporter hears. */
    TOTAL_DELAY_TICKS(27),

    // The stages of that delay which the reporter measures. They follow the byte of RepairTerms.
    CHUNK_DELAY(30),
    OVERLAP_DELAY(32),
    DECODE_DELAY(34),
    NETWORK_DELAY_TICKS(36),
    BUFFER_DELAY_TICKS(38),
    PLAYBACK_DELAY(40);

    public static final int PACKET_BYTES = 29;

    /** Of a report that has the stages of the delay. */
    public static final int STAGED_BYTES = 42;

    /** Five a second are enough for a graph, and cost 0.5 kbit/s. */
    public static final int REPORTS_PER_STAGED = 2;

    /** Shows a growing queue within a fraction of a second, for about 6 kbit/s on the wire. */
    public static final int INTERVAL_MS = 100;

    public static final int BYTES_PER_UNIT = 16;

    /** Header flag: a packet has arrived since the report before, so the first three fields hold. */
    public static final int HEARD_PACKET = 1;

    /** Header flag: sound has arrived since the report before, so the least transit holds. */
    public static final int HEARD_SOUND = 2;

    private static final int UNITS_PER_MS = 100;

    private final int at;

    ReportField(int at) {
        this.at = at;
    }

    public int of(byte[] report) {
        return Header.wordAt(report, at);
    }

    /** How much a count or a time that wraps has grown from one report to another. */
    public int rise(byte[] earlier, byte[] later) {
        return (short) (of(later) - of(earlier));
    }

    public double msOf(byte[] report) {
        return (double) of(report) / UNITS_PER_MS;
    }

    /** For a field in ticks, which reach further than hundredths of a millisecond. */
    public double tickedMsOf(byte[] report) {
        return Time.ticksToMs(of(report));
    }

    public void putTickedMs(byte[] report, double ms) {
        put(report, Math.max(0, Math.min(0xFFFF, Math.round(ms / Time.ticksToMs(1)))));
    }

    public void put(byte[] report, long value) {
        Header.putWord(report, at, value);
    }

    public void putMs(byte[] report, double ms) {
        put(report, Math.max(0, Math.min(0xFFFF, Math.round(ms * UNITS_PER_MS))));
    }
}
