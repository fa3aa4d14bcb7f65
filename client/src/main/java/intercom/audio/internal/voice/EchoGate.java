package intercom.audio.internal.voice;

/**
 * Turns down what the echo canceller leaves behind. Under steady music the canceller takes the echo for background
 * noise and puts some back. A frame from which it removed nearly everything held no near voice, so the rest can go too.
 */
final class EchoGate {
    /** A frame that kept this share of its energy, 4 dB down, passes untouched. */
    private static final double OPEN_SHARE = 0.4;

    /** Below that, each further decibel removed costs the rest three more. */
    private static final double STEEPNESS = 1.5;

    private static final double LEAST_GAIN = 0.03;

    /** When the levels vouch for it, the canceller may have left the whole echo. */
    private static final double ONLY_ECHO_GAIN = 0.002;

    /** A frame that kept under this share, 20 dB down, was cancelled. */
    private static final double CANCELLED_SHARE = 0.01;

    private static final double FASTEST_FALL = 0.6;
    private static final double SMOOTHING = 0.5;

    /** How long after the loudspeaker falls silent an echo may still arrive, in 10 ms frames. */
    private static final int ECHO_FRAMES = 50;

    /** Mean square of about -60 dBFS. */
    private static final double AUDIBLE_POWER = 1000;

    private final EchoLevel level = new EchoLevel();
    private int framesSincePlayed = ECHO_FRAMES;
    private double powerInFilter;
    private double powerBefore;
    private double powerAfter;
    private double gain = 1;

    void played(double power) {
        level.played(power);
        if (power > AUDIBLE_POWER) {
            framesSincePlayed = 0;
        }
    }

    /** Takes the power of a frame on its way into the canceller, which gives it back about one frame later. */
    void heard(double power) {
        powerBefore += SMOOTHING * (powerInFilter - powerBefore);
        powerInFilter = power;
        level.heard(power, powerAfter < CANCELLED_SHARE * powerBefore);
    }

    /** The echo now comes sooner or later than the canceller has learnt. */
    void echoMoved() {
        level.echoMoved();
    }

    /** Takes the canceller's output and scales it in place. */
    void apply(short[] frame) {
        powerAfter += SMOOTHING * (power(frame) - powerAfter);
        framesSincePlayed = Math.min(ECHO_FRAMES, framesSincePlayed + 1);
        double next = Math.min(1, Math.max(wantedGain(), gain * FASTEST_FALL));
        for (int i = 0; i < frame.length; i++) {
            frame[i] = (short) Math.round(frame[i] * (gain + (next - gain) * i / frame.length));
        }
        gain = next;
    }

    private double wantedGain() {
        if (framesSincePlayed == ECHO_FRAMES) {
            return 1;
        }
        double kept = (powerAfter + 1) / (OPEN_SHARE * powerBefore + 1);
        return level.isOnlyEcho() ? ONLY_ECHO_GAIN : Math.max(LEAST_GAIN, Math.pow(kept, STEEPNESS));
    }

    static double power(short[] frame) {
        long sum = 0;
        for (short sample : frame) {
            sum += (long) sample * sample;
        }
        return (double) sum / frame.length;
    }
}
