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
    private volatile double heardChunkMs;
    private volatile double heardOverlapMs;
    private final Mean meanDecode = new Mean();
    private final Mean meanNetwork = new Mean();
    private final Mean meanBuffer = new Mean();
    private final Mean meanTotal = new Mean();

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
            heardChunkMs = Time.framesToMs(chunkFrames);
            heardOverlapMs = Time.framesToMs(overlapFrames);
            meanDecode.add(Time.millis(decodeNanos));
            meanNetwork.add(networkMs);
            meanBuffer.add(waitMs);
            double localMs = heardChunkMs + heardOverlapMs + Time.millis(decodeNanos) + waitMs + playbackMs;
            meanTotal.add(Math.max(0, captureMs + echoCancelMs + encodeMs + networkMs + localMs));
        }
    }

    /** Tells the peer how late we hear it. */
    public void fillIn(byte[] report) {
        ReportField.TOTAL_DELAY_TICKS.putTickedMs(report, meanTotal.ms);
        ReportField.CHUNK_DELAY.putMs(report, heardChunkMs);
        ReportField.OVERLAP_DELAY.putMs(report, heardOverlapMs);
        ReportField.DECODE_DELAY.putMs(report, meanDecode.ms);
        ReportField.NETWORK_DELAY_TICKS.putTickedMs(report, meanNetwork.ms);
        ReportField.BUFFER_DELAY_TICKS.putTickedMs(report, meanBuffer.ms);
        ReportField.PLAYBACK_DELAY.putMs(report, playbackMs);
    }

    /** Of the latest readings. One thread adds to it, and any may read. */
    private static final class Mean {
        private volatile double ms;
        private boolean begun;

        void add(double readingMs) {
            double before = begun ? ms : readingMs;
            ms = before + SMOOTHING * (readingMs - before);
            begun = true;
        }
    }
}
