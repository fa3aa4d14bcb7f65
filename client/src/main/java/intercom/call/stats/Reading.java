package intercom.call.stats;

import intercom.codec.CodecSettings;
import intercom.media.MediaSample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Every {@link Metric} at one moment, and the settings that the encoder then had. */
public final class Reading {
    private static final Metric[] METRICS = Metric.values();

    private final double[] values = new double[METRICS.length];
    private final @Nullable CodecSettings codec;

    Reading(MediaSample sample) {
        Arrays.setAll(values, i -> METRICS[i].of(sample));
        codec = sample.sentCodec();
    }

    @SuppressWarnings("EnumOrdinal") // The array was filled in this order; a map would triple a timeline's size.
    public double get(Metric metric) {
        return values[metric.ordinal()];
    }

    @Nullable
    CodecSettings codec() {
        return codec;
    }

    /** Since the call began. */
    public double seconds() {
        return get(Metric.TIME_S);
    }
}
