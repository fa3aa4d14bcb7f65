package intercom.ui.internal.trial;

import intercom.codec.Rate;
import intercom.ui.internal.trial.CodecTrial.Outcome;
import java.util.Locale;
import java.util.Optional;

/** What coding mid and side gains over coding left and right: less error at a set bitrate, and otherwise fewer bits. */
public final class MidSideGain {
    private MidSideGain() {}

    /** Empty unless the stereo modes were compared. */
    public static Optional<String> of(Outcome outcome) {
        CodingError apart = outcome.errors().get("none");
        CodingError joint = outcome.errors().get("mst32");
        if (outcome.plan().comparison() != Comparison.STEREO || apart == null || joint == null) {
            return Optional.empty();
        }
        double gainDb = apart.decibels() - joint.decibels();
        if (outcome.plan().sent().rate() instanceof Rate.Bitrate && Double.isFinite(gainDb)) {
            return Optional.of(String.format(
                    Locale.ROOT, "Mid/side %s %.1f dB", gainDb < 0 ? "loses" : "gains", Math.abs(gainDb)));
        }
        long savedPercent = Math.round(100 * (1 - joint.kbps() / apart.kbps()));
        return Optional.of(
                savedPercent < 0
                        ? "Mid/side takes " + -savedPercent + "% more bits"
                        : "Mid/side saves " + savedPercent + "% of the bits");
    }
}
