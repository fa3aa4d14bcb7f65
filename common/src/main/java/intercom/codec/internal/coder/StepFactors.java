package intercom.codec.internal.coder;

import intercom.codec.BandSteps;

/** Reads the user's {@link BandSteps} band by band. */
public final class StepFactors {
    private StepFactors() {}

    /** 1 for a band beyond the list. */
    public static double of(BandSteps steps, int band) {
        return band < steps.factors().size() ? steps.factors().get(band) : 1;
    }
}
