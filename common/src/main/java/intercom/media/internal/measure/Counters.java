package intercom.media.internal.measure;

import intercom.media.internal.timeline.Time;
import java.util.concurrent.atomic.AtomicLongArray;

/** Running sums that the audio and network threads add to without a lock, and from which all figures are derived. */
@SuppressWarnings("EnumOrdinal")
public // An EnumMap would box.
final class Counters {
    public enum Count {
        SENT_PACKETS,
        SENT_PAYLOAD_BYTES,
        SENT_REPAIR_BYTES,
        SENT_WIRE_BYTES,
        /** The length of the sound sent. */
        SENT_NANOS,
        SENT_FRAMES,
        SENT_SILENT_FRAMES,
        LARGEST_DATAGRAM_BYTES,

        RECEIVED_PACKETS,
        RECEIVED_PAYLOAD_BYTES,
        RECEIVED_REPAIR_BYTES,
        RECEIVED_WIRE_BYTES,
        /** From the arrival of the first sound to that of the latest. */
        RECEIVED_NANOS,
        EXPECTED_PACKETS,
        /** Missing for longer than reordering explains. */
        OVERDUE_PACKETS,
        LATE_PACKETS,
        RECOVERED_PACKETS,
        REPORTS_SINCE_SOUND,

        PLAYED_FRAMES,
        CONCEALED_FRAMES,
        PAUSED_FRAMES,
        /** The first two, less what may be the tail of a hang-up or a sound that was held back. */
        SETTLED_PLAYED_FRAMES,
        SETTLED_CONCEALED_FRAMES,

        /** What the peer reports of our sound. */
        PEER_SETTLED_PACKETS,
        PEER_LOST_PACKETS,
        PEER_PLAYED_MS,
        PEER_CONCEALED_MS,
        PEER_JITTER_NANOS,
        PEER_TOTAL_DELAY_NANOS,

        ROUND_TRIPS,
        ROUND_TRIP_NANOS,
        /** Summed over the packets received. */
        JITTER_NANOS,

        /** How often the stages that are known here were measured. */
        LOCAL_READINGS,
        CHUNK_NANOS,
        OVERLAP_NANOS,
        DECODE_NANOS,
        BUFFER_NANOS,
        PLAYBACK_NANOS,

        /** How often the stages that need the peer's reports were measured. */
        REMOTE_READINGS,
        CAPTURE_NANOS,
        ECHO_CANCEL_NANOS,
        ENCODE_NANOS,
        NETWORK_NANOS
    }

    private final AtomicLongArray sums = new AtomicLongArray(Count.values().length);

    public void add(Count count, long amount) {
        sums.addAndGet(count.ordinal(), amount);
    }

    void addMs(Count count, double ms) {
        add(count, Time.nanos(ms));
    }

    public void set(Count count, long value) {
        sums.set(count.ordinal(), value);
    }

    public long get(Count count) {
        return sums.get(count.ordinal());
    }

    /** A copy of these sums less {@code earlier}. */
    Counters minus(Counters earlier) {
        Counters difference = new Counters();
        for (int i = 0; i < sums.length(); i++) {
            difference.sums.set(i, sums.get(i) - earlier.sums.get(i));
        }
        return difference;
    }
}
