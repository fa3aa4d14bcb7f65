package intercom.ui.internal.dashboard;

import intercom.codec.Framing;
import intercom.media.DelayBreakdown;
import intercom.media.MediaSample;
import intercom.ui.chart.Figures;
import java.util.Optional;

/** The mouth-to-ear delay and the overlap's part of it, in the words of both views. */
public record DelayReading(String total, String overlap, String share, String mode) {
    private static final DelayReading NOTHING = new DelayReading("– ms", "– ms", "", "");

    public static DelayReading of(Optional<MediaSample> newest) {
        DelayBreakdown delay = newest.map(MediaSample::delay).orElse(DelayBreakdown.ZERO);
        Framing framing = newest.map(MediaSample::receivedFraming).orElse(null);
        if (framing == null || delay.totalMs() == 0) {
            return NOTHING;
        }
        return new DelayReading(
                "≈ " + Figures.measured(delay.totalMs()) + " ms",
                Figures.measured(delay.overlapMs()) + " ms",
                Math.round(100 * delay.overlapMs() / delay.totalMs()) + "%",
                framing.overlap().toString());
    }

    /** Whether any sound has been received. */
    public boolean isKnown() {
        return !equals(NOTHING);
    }
}
