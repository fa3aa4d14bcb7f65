package intercom.codec.internal.perceptual;

/**
 * The constants of a {@link Masking} model.
 *
 * @param exponent below 1, since twice the masker hides a little less than twice the noise
 * @param trebleDbPerBark how much less a masker hides for each Bark above the middle of the scale
 * @param bassDbPerBark the same for each Bark below it
 * @param innerNoiseDb added to the inner ear's own noise
 * @param waveformDb added to the audibility that keeps every loud part a waveform match
 */
public record MaskingParameters(
        float exponent,
        float upwardDbPerBark,
        float downwardDbPerBark,
        float trebleDbPerBark,
        float bassDbPerBark,
        float decaySeconds,
        float innerNoiseDb,
        float waveformDb) {}
