package intercom.lab;

import java.util.Locale;

/**
 * The questions that the lab answers. Each gives a CSV file and a plot of its own name.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public enum Study {
    STAGES,
    LEVELS,
    WAVELETS,
    ENTROPY,
    STEREO,
    SCALING,
    TUNING,
    GAINS,
    BORDERS,
    DELAY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
