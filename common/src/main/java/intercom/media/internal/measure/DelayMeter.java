package intercom.media.internal.measure;

import intercom.media.internal.buffer.Epoch;
import intercom.media.internal.buffer.ReceivedChunk;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ReportField;

/** Adds up the stages of the delay of the sound being played, wherever each was measured. */
public final class DelayMeter {
    /** About 33 readings, which is roughly the time from one report to the next. */
    private static final double SMOOTHING = 0.03;

    private final Counters counters;
    private final LinkMonitor link;
    private volatile double captureMs;
    private volatile double echoCancelMs;
    private volatile double encodeMs;
    private volatile double playbackMs;
    private volatile double totalMs;

    private int chunkFrames;
    private int overlapFrames;
    private long startFrame;
    private long arrivalNanos;
    private int sendTicks;
    private long decodeNanos;

    public DelayMeter(Counters counters, LinkMonitor link) {
        this.counters = counters;
        this.link = link;
    }

    public void onReport(byte[] report) {
        captureMs = ReportField.CAPTURE_DELAY.msOf(report);
        echoCancelMs = ReportField.ECHO_CANCEL_DELAY.msOf(report);
        encodeMs = ReportField.ENCODE_DELAY.msOf(report);
    }

    public void setPlaybackMs(double ms) {
        playbackMs = ms;
    }

    /** Makes this chunk the one that is measured. All stages are of one chunk, so they add up to its true delay. */
    public void onDecoded(ReceivedChunk chunk, Epoch epoch, long tookNanos) {
        chunkFrames = epoch.chunkFrames;
        overlapFrames = epoch.delayFrames;
        startFrame = chunk.endFrame - epoch.latencyFrames();
        arrivalNanos = chunk.arrivalNanos;
        sendTicks = chunk.sendTicks;
        decodeNanos = tookNanos;
    }

    /** Takes a reading, given that the frame at {@code position} is played at {@code playNanos}. */
    public void onPlayed(double position, long playNanos) {
        if (chunkFrames == 0) {
            return;
        }
        counters.addMs(Count.CHUNK_NANOS, Time.framesToMs(chunkFrames));
        counters.addMs(Count.OVERLAP_NANOS, Time.framesToMs(overlapFrames));
        counters.add(Count.DECODE_NANOS, decodeNanos);
        double waitMs = Time.millis(playNanos - arrivalNanos) - Time.framesToMs(position - startFrame);
        counters.addMs(Count.BUFFER_NANOS, waitMs);
        counters.addMs(Count.PLAYBACK_NANOS, playbackMs);
        counters.add(Count.LOCAL_READINGS, 1);
        double networkMs = link.oneWayMs(sendTicks, arrivalNanos);
        if (!Double.isNaN(networkMs)) {
            counters.addMs(Count.CAPTURE_NANOS, captureMs);
            counters.addMs(Count.ECHO_CANCEL_NANOS, echoCancelMs);
            counters.addMs(Count.ENCODE_NANOS, encodeMs);
            counters.addMs(Count.NETWORK_NANOS, networkMs);
            counters.add(Count.REMOTE_READINGS, 1);
            double localMs =
                    Time.framesToMs(chunkFrames + overlapFrames) + Time.millis(decodeNanos) + waitMs + playbackMs;
            double before = totalMs;
            double readingMs = Math.max(0, captureMs + echoCancelMs + encodeMs + networkMs + localMs);
            totalMs = before == 0 ? readingMs : before + SMOOTHING * (readingMs - before);
        }
    }

    /** The mean of the latest readings. */
    public double totalMs() {
        return totalMs;
    }
}
