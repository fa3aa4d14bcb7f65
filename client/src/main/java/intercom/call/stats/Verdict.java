package intercom.call.stats;

import intercom.codec.Rate;
import intercom.media.BufferMode;
import intercom.media.MediaSettings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;

/**
 * How a call is doing and what would help, in one plain sentence.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public record Verdict(Grade grade, String sentence) {
    /** How much of the recent past a verdict should be given on. */
    public static final int SECONDS = 5;

    private static final double SETTLING_SECONDS = 1;
    private static final double AUDIBLE_CONCEALED_PERCENT = 0.5;
    private static final double BROKEN_CONCEALED_PERCENT = 5;
    private static final double NOTABLE_LOSS_PERCENT = 1;
    private static final double HEAVY_LOSS_PERCENT = 10;
    private static final double SILENT_PERCENT = 99;
    private static final double THROTTLED_SHARE = 0.8;
    private static final double NOTICEABLE_DELAY_MS = 150;
    private static final double DISTURBING_DELAY_MS = 400;

    public enum Grade {
        UNKNOWN,
        GOOD,
        FAIR,
        POOR
    }

    /** What the call runs over, which decides what could help it. */
    public enum Link {
        NETWORK,
        /** The packets that this end sends are harmed on purpose. */
        SIMULATED,
        /** The peer is the echo in this program, which copies this end's settings. No network is involved. */
        ECHO,
        /** Like {@link #ECHO}, with both directions harmed on purpose. */
        SIMULATED_ECHO;

        private boolean isEcho() {
            return this == ECHO || this == SIMULATED_ECHO;
        }

        private boolean isSimulated() {
            return this == SIMULATED || this == SIMULATED_ECHO;
        }

        /** What would help the packets on their way to us, given what would on a real network. */
        private String inbound(String usualHelp) {
            return isEcho() ? outbound(usualHelp) : usualHelp;
        }

        private String outbound(String usualHelp) {
            if (isSimulated()) {
                return "you are simulating a bad network, and turning that off";
            }
            return this == ECHO ? "this computer is too busy, and closing other programs" : usualHelp;
        }
    }

    /** Names the worst trouble in {@code recent}, with advice that fits this end's {@code settings}. */
    public static Verdict of(Excerpt recent, MediaSettings settings) {
        return over(Link.NETWORK, recent, settings);
    }

    /** Like {@link #of}, with advice that also fits the link. */
    public static Verdict over(Link link, Excerpt recent, MediaSettings settings) {
        if (recent.endSeconds() < SETTLING_SECONDS) {
            return new Verdict(Grade.UNKNOWN, "Measuring the call…");
        }
        if (recent.last(0).max(Metric.RECEIVE_KBPS) == 0) {
            return ofNoSound(link, recent.last(0));
        }
        double concealedPercent = recent.mean(Metric.CONCEALED_PERCENT);
        if (concealedPercent >= AUDIBLE_CONCEALED_PERCENT) {
            return ofGaps(concealedPercent, "the sound is " + causeOfGaps(link, recent, settings));
        }
        double peerConcealedPercent = recent.mean(Metric.PEER_CONCEALED_PERCENT);
        if (peerConcealedPercent >= AUDIBLE_CONCEALED_PERCENT) {
            String help = settings.fec() ? link.outbound("a cable, or the thin link preset,") : "error correction";
            return ofGaps(peerConcealedPercent, "your sound does not reach them in time" + help(help));
        }
        double delayMs = recent.mean(Metric.TOTAL_MS);
        if (delayMs >= NOTICEABLE_DELAY_MS) {
            Grade grade = delayMs >= DISTURBING_DELAY_MS ? Grade.POOR : Grade.FAIR;
            return new Verdict(grade, "The delay is noticeable, " + causeOfDelay(link, recent, settings));
        }
        return ofCleanSound(link, recent, settings);
    }

    private static Verdict ofNoSound(Link link, Excerpt now) {
        if (now.max(Metric.RECEIVE_WIRE_KBPS) > 0 && now.max(Metric.CONCEALED_PERCENT) == 0) {
            return new Verdict(Grade.FAIR, "The link is up, but no sound comes from the other end.");
        }
        return new Verdict(
                Grade.POOR, "No sound is arriving" + help(link.inbound("checking the network at both ends")));
    }

    private static Verdict ofGaps(double concealedPercent, String ofWhat) {
        Grade grade = concealedPercent >= BROKEN_CONCEALED_PERCENT ? Grade.POOR : Grade.FAIR;
        return new Verdict(grade, percent(concealedPercent) + " of " + ofWhat);
    }

    private static Verdict ofCleanSound(Link link, Excerpt recent, MediaSettings settings) {
        double targetKbps = recent.last(0).max(Metric.TARGET_KBPS);
        if (settings.adapt()
                && settings.codec().rate() instanceof Rate.Bitrate ceiling
                && targetKbps < THROTTLED_SHARE * ceiling.kbps()) {
            return new Verdict(
                    Grade.FAIR,
                    "Your link is thin, so you send less than you chose" + help(link.outbound("pausing uploads")));
        }
        double lostPercent = recent.mean(Metric.LOSS_PERCENT);
        double yoursLostPercent = recent.mean(Metric.PEER_LOSS_PERCENT);
        if (yoursLostPercent >= Math.max(HEAVY_LOSS_PERCENT, lostPercent)) {
            return new Verdict(
                    Grade.FAIR,
                    percent(yoursLostPercent) + " of your packets are lost, but hardly any sound with them.");
        }
        if (lostPercent < HEAVY_LOSS_PERCENT && recent.mean(Metric.RECEIVE_SILENT_PERCENT) >= SILENT_PERCENT) {
            return new Verdict(Grade.GOOD, "The other end is silent, so it sends next to nothing; the link is up.");
        }
        if (lostPercent >= NOTABLE_LOSS_PERCENT) {
            boolean repaired = recent.mean(Metric.RECOVERED_PERCENT) > 0;
            return new Verdict(
                    lostPercent >= HEAVY_LOSS_PERCENT ? Grade.FAIR : Grade.GOOD,
                    percent(lostPercent) + " of packets are lost, but "
                            + (repaired ? "error correction is repairing them." : "hardly any sound with them."));
        }
        return new Verdict(Grade.GOOD, "The sound is arriving whole and on time; nothing needs changing.");
    }

    private static String causeOfGaps(Link link, Excerpt recent, MediaSettings settings) {
        double unrepairedPercent = recent.mean(Metric.LOSS_PERCENT) - recent.mean(Metric.RECOVERED_PERCENT);
        if (unrepairedPercent > recent.mean(Metric.LATE_PERCENT)) {
            return "lost on the way" + help(link.inbound("a cable, or the thin link preset at their end,"));
        }
        return settings.buffer() instanceof BufferMode.Fixed
                ? "too late for your fixed buffer" + help("an automatic or longer buffer")
                : "arriving too late" + help(link.inbound("a cable instead of Wi-Fi, or closing busy programs,"));
    }

    private static String causeOfDelay(Link link, Excerpt recent, MediaSettings settings) {
        DelayStage longest = Arrays.stream(DelayStage.values())
                .max(Comparator.comparingDouble(stage -> recent.mean(stage.metric())))
                .orElseThrow();
        return switch (longest) {
            case CAPTURE, ECHO_CANCEL -> "mostly in their sound card" + help("a wired headset there");
            case CHUNK, OVERLAP, CODEC ->
                "mostly in the codec" + help("the lowest delay preset" + (link.isEcho() ? "" : " at their end"));
            // The estimate is half of a round trip, so it includes the way out.
            case NETWORK -> "mostly on the network" + help(link.outbound("a shorter route or a less busy link"));
            case BUFFER ->
                settings.buffer() instanceof BufferMode.Fixed
                        ? "mostly in your fixed buffer" + help("an automatic or shorter buffer")
                        : "mostly from waiting for uneven packets" + help(link.inbound("a cable instead of Wi-Fi"));
            case PLAYBACK -> "mostly in your sound card; another output device may be quicker.";
        };
    }

    private static String help(String what) {
        return "; " + what + " would help.";
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.1f%%" : "%.0f%%", value);
    }
}
