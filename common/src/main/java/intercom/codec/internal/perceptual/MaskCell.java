package intercom.codec.internal.perceptual;

/** A narrow part of the spectrum in the {@link Masking} model: how excited the ear is there, and what that hides. */
final class MaskCell {
    private static final float MIDDLE_BARK = 12;

    /** What lies above hearing gets bits only when there are plenty. */
    private static final float ULTRASOUND_DB = -25;

    /** The rate at which a coefficient's power is taken as a level of sound. */
    private static final double REFERENCE_RATE = 48_000;

    private static final float NARROWEST_BARK_HZ = 100;

    /** About the power of the faintest audible sound, on the scale of {@link #hear}. */
    private static final float FAINTEST_SOUND = 1e5f;

    private final MaskingParameters parameters;
    private final double bark;
    private final float toEar;
    private final float toTotal;
    private final float gainSquared;
    private final float innerNoise;
    private final float noiseWeight;
    private float fromBelow;
    private float fromAbove;
    private float power;
    private float spread;
    private float excitation;

    /** The gain is the band's: what the inverse transform makes of a single 1. */
    MaskCell(MaskingParameters parameters, double lowHz, double highHz, double gain, int sampleRate) {
        this.parameters = parameters;
        double hz = (lowHz + highHz) / 2;
        double hzPerBark = (highHz - lowHz) / (Ear.bark(highHz) - Ear.bark(lowHz));
        double heard = Ear.passes(hz) * hzPerBark * REFERENCE_RATE / sampleRate;
        bark = Ear.bark(hz);
        toEar = (float) (heard * gain * gain);
        gainSquared = (float) (gain * gain);
        toTotal = (float) ((highHz - lowHz) * gainSquared * REFERENCE_RATE / sampleRate);
        innerNoise = (float) (Ear.innerNoise(hz) * Ear.power(parameters.innerNoiseDb()));
        double emphasisDb = parameters.trebleDbPerBark() * Math.max(0, bark - MIDDLE_BARK)
                + parameters.bassDbPerBark() * Math.max(0, MIDDLE_BARK - bark)
                + (lowHz < Ear.HIGHEST_HZ ? 0 : ULTRASOUND_DB);
        // Every Bark counts alike, so a hertz counts for less where Barks are wide.
        noiseWeight =
                (float) (Math.pow(heard, parameters.exponent()) * gain * gain * Ear.power(emphasisDb) / hzPerBark);
    }

    /** That of noise in a narrow Bark which held all the sound. It keeps every loud part a waveform match. */
    static float leastAudibility(MaskingParameters parameters, float totalPower) {
        return Octaves.power(parameters.exponent() * Octaves.of(NARROWEST_BARK_HZ / (totalPower + FAINTEST_SOUND))
                        + parameters.waveformDb() / 3)
                / NARROWEST_BARK_HZ;
    }

    void placeAbove(MaskCell below) {
        fromBelow = (float) Ear.power(-parameters.upwardDbPerBark() * (bark - below.bark));
        below.fromAbove = (float) Ear.power(-parameters.downwardDbPerBark() * (bark - below.bark));
    }

    /** Takes the power per coefficient in this cell, and returns the cell's part of the whole sound's power. */
    float hear(float power) {
        this.power = power;
        spread = power * toEar + innerNoise;
        return power * toTotal;
    }

    float power() {
        return power;
    }

    /** Takes what reaches the cell below and returns what reaches this one. */
    float spreadUp(float below) {
        spread = fromBelow * below + (1 - fromBelow) * spread;
        return spread;
    }

    /** As {@link #spreadUp}, and then lets the excitation rise at once or fall to a share of its excess. */
    float spreadDown(float above, float lingering) {
        spread = fromAbove * above + (1 - fromAbove) * spread;
        excitation = spread > excitation ? spread : spread + lingering * (excitation - spread);
        return spread;
    }

    /** How much a unit of noise in this cell would be heard. */
    float audibility(float least) {
        return least * gainSquared + noiseWeight * Octaves.power(-parameters.exponent() * Octaves.of(excitation));
    }
}
