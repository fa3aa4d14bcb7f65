package intercom.media;

/**
 * Mouth-to-ear delay of one direction, by stage.
 *
 * @param captureMs in the talker's sound card
 * @param echoCancelMs in the talker's echo canceller
 * @param chunkMs to fill a chunk
 * @param overlapMs for the transform to see past the chunk's end
 * @param codecMs to encode and decode
 * @param networkMs on the way; an estimate, since it takes the two directions to share the shortest round trip equally
 * @param bufferMs from a packet's arrival until its sound is played
 * @param playbackMs in the listener's sound card
 */
public record DelayBreakdown(
        double captureMs,
        double echoCancelMs,
        double chunkMs,
        double overlapMs,
        double codecMs,
        double networkMs,
        double bufferMs,
        double playbackMs) {
    public static final DelayBreakdown ZERO = new DelayBreakdown(0, 0, 0, 0, 0, 0, 0, 0);

    public double totalMs() {
        return captureMs + echoCancelMs + chunkMs + overlapMs + codecMs + networkMs + bufferMs + playbackMs;
    }
}
