package intercom.ui.internal.dashboard;

import intercom.codec.Framing;
import intercom.media.MediaSample;
import intercom.ui.chart.Figures;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The mouth-to-ear delay of one direction and the overlap's part of it, in the words of both views. */
public record DelayReading(String total, String overlap, String share, String mode) {
    private static final DelayReading NOTHING = new DelayReading("– ms", "– ms", "", "");

    /** From them to us. */
    public static DelayReading of(Optional<MediaSample> newest) {
        return newest.filter(DelayReading::isCurrent)
                .map(sample -> of(sample.delay().totalMs(), sample.delay().overlapMs(), sample.receivedFraming()))
                .orElse(NOTHING);
    }

    static DelayReading ofSent(Optional<MediaSample> newest) {
        return newest.filter(DelayReading::isCurrent)
                .map(sample -> of(
                        sample.sentDelay().totalMs(),
                        sample.sentDelay().stages().overlapMs(),
                        sample.sentFraming()))
                .orElse(NOTHING);
    }

    /** After a second in which nothing came, both delays are only what they last were. */
    private static boolean isCurrent(MediaSample sample) {
        return sample.losses().concealedPercent() < 100 || sample.received().wireKbps() > 0;
    }

    private static DelayReading of(double totalMs, double overlapMs, @Nullable Framing framing) {
        if (framing == null || totalMs == 0) {
            return NOTHING;
        }
        return new DelayReading(
                "≈ " + Figures.measured(totalMs) + " ms",
                Figures.measured(overlapMs) + " ms",
                Math.round(100 * overlapMs / totalMs) + "%",
                framing.overlap().toString());
    }

    /** Whether sound is getting through. */
    public boolean isKnown() {
        return !equals(NOTHING);
    }
}
