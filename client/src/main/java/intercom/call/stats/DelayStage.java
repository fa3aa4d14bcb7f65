package intercom.call.stats;

import intercom.media.DelayBreakdown;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stages of mouth-to-ear delay, in the order that sound passes through them. */
public enum DelayStage {
    CAPTURE("Capture", Metric.CAPTURE_MS, Metric.SEND_CAPTURE_MS),
    ECHO_CANCEL("Echo cancel", Metric.ECHO_CANCEL_MS, Metric.SEND_ECHO_CANCEL_MS),
    CHUNK("Chunk", Metric.CHUNK_MS, Metric.SEND_CHUNK_MS),
    OVERLAP("Overlap", Metric.OVERLAP_MS, Metric.SEND_OVERLAP_MS),
    CODEC("Codec", Metric.CODEC_MS, Metric.SEND_CODEC_MS),
    NETWORK("Network", Metric.NETWORK_MS, Metric.SEND_NETWORK_MS),
    BUFFER("Jitter buffer", Metric.BUFFER_MS, Metric.SEND_BUFFER_MS),
    PLAYBACK("Playback", Metric.PLAYBACK_MS, Metric.SEND_PLAYBACK_MS);

    private final String label;
    private final Metric metric;
    private final Metric sentMetric;

    DelayStage(String label, Metric metric, Metric sentMetric) {
        this.label = label;
        this.metric = metric;
        this.sentMetric = sentMetric;
    }

    public String label() {
        return label;
    }

    /** Of the sound that we hear. */
    public Metric metric() {
        return metric;
    }

    public Metric sentMetric() {
        return sentMetric;
    }

    /** This stage's part of {@code delay}, in milliseconds. */
    public double of(DelayBreakdown delay) {
        return switch (this) {
            case CAPTURE -> delay.captureMs();
            case ECHO_CANCEL -> delay.echoCancelMs();
            case CHUNK -> delay.chunkMs();
            case OVERLAP -> delay.overlapMs();
            case CODEC -> delay.codecMs();
            case NETWORK -> delay.networkMs();
            case BUFFER -> delay.bufferMs();
            case PLAYBACK -> delay.playbackMs();
        };
    }

    /**
     * Whether part of the stage cannot be measured: a sound card's delay beyond its line's fill, and how the round
     * trip divides between the two directions.
     */
    public boolean isEstimate() {
        return this == CAPTURE || this == NETWORK || this == PLAYBACK;
    }

    /** The stages that are estimates until the devices have been measured. */
    public static Set<DelayStage> estimates() {
        return Stream.of(values()).filter(DelayStage::isEstimate).collect(Collectors.toCollection(HashSet::new));
    }
}
