package intercom.media.internal.tape;

import java.util.Arrays;

/** Lets a signal ring on past its end and die away. Fitted by Burg's method, as a lattice, so it is always stable. */
final class LinearPredictor {
    /** Eight resonances are enough to carry the join, and cheap to fit on the play thread. */
    private static final int ORDER = 16;

    /** Makes even a pure tone die within a few milliseconds. */
    private static final double DAMPING_PER_SAMPLE = 0.992;

    private final double[] forward;
    private final double[] backward;
    private final double[] reflections = new double[ORDER];
    private final double[] state = new double[ORDER + 1];
    private double gain;

    LinearPredictor(int samples) {
        forward = new double[samples];
        backward = new double[samples];
    }

    void fit(float[] signal) {
        int last = forward.length - 1;
        for (int i = 0; i <= last; i++) {
            forward[i] = signal[i];
            backward[i] = signal[i];
        }
        Arrays.fill(state, 0);
        for (int stage = 0; stage < ORDER; stage++) {
            state[stage] = backward[last];
            double reflection = reflection(stage);
            reflections[stage] = reflection;
            for (int i = last; i > stage; i--) {
                backward[i] = backward[i - 1] - reflection * forward[i];
                forward[i] -= reflection * backward[i - 1];
            }
        }
        gain = 1;
    }

    float next() {
        double value = 0;
        for (int stage = ORDER - 1; stage >= 0; stage--) {
            value += reflections[stage] * state[stage];
            state[stage + 1] = state[stage] - reflections[stage] * value;
        }
        state[0] = value;
        gain *= DAMPING_PER_SAMPLE;
        return (float) (gain * value);
    }

    private double reflection(int stage) {
        double cross = 0;
        double energy = 1;
        for (int i = stage + 1; i < forward.length; i++) {
            cross += forward[i] * backward[i - 1];
            energy += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
        }
        return 2 * cross / energy;
    }
}
