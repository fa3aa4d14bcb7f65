package intercom.media.internal.measure;

import intercom.media.DelayBreakdown;
import intercom.media.MediaSample.SentDelay;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ReportField;

/** Puts together the delay of the sound that we send, from our own stages and those in the peer's reports. */
public final class SentDelayMeter {
    private final boolean agreed;

    private volatile double captureMs;
    private volatile double echoCancelMs;
    private volatile double encodeMs;

    private volatile double chunkMs;
    private volatile double overlapMs;
    private volatile double decodeMs;
    private volatile double networkMs;
    private volatile double bufferMs;
    private volatile double playbackMs;
    private volatile double totalMs;

    /** Unless stages were {@code agreed}, bytes in their place mean nothing. */
    public SentDelayMeter(boolean agreed) {
        this.agreed = agreed;
    }

    public void onOwnReport(byte[] report) {
        captureMs = ReportField.CAPTURE_DELAY.msOf(report);
        echoCancelMs = ReportField.ECHO_CANCEL_DELAY.msOf(report);
        encodeMs = ReportField.ENCODE_DELAY.msOf(report);
    }

    public void onPeersReport(byte[] report, int length) {
        if (agreed && length >= ReportField.STAGED_BYTES) {
            chunkMs = ReportField.CHUNK_DELAY.msOf(report);
            overlapMs = ReportField.OVERLAP_DELAY.msOf(report);
            decodeMs = ReportField.DECODE_DELAY.msOf(report);
            networkMs = ReportField.NETWORK_DELAY_TICKS.tickedMsOf(report);
            bufferMs = ReportField.BUFFER_DELAY_TICKS.tickedMsOf(report);
            playbackMs = ReportField.PLAYBACK_DELAY.msOf(report);
        }
        totalMs = ReportField.TOTAL_DELAY_TICKS.tickedMsOf(report);
    }

    /** The frames are those of our encoder, which stand in for what an older peer does not report. */
    public SentDelay delay(int chunkFrames, int overlapFrames) {
        if ((agreed ? chunkMs : totalMs) == 0) {
            return SentDelay.UNKNOWN;
        }
        if (agreed) {
            double codecMs = encodeMs + decodeMs;
            return new SentDelay(
                    new DelayBreakdown(
                            captureMs, echoCancelMs, chunkMs, overlapMs, codecMs, networkMs, bufferMs, playbackMs),
                    0,
                    false);
        }
        DelayBreakdown ours = new DelayBreakdown(
                captureMs,
                echoCancelMs,
                Time.framesToMs(chunkFrames),
                Time.framesToMs(overlapFrames),
                encodeMs,
                0,
                0,
                0);
        return new SentDelay(ours, Math.max(0, totalMs - ours.totalMs()), true);
    }
}
