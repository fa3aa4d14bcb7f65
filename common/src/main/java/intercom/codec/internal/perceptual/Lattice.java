package intercom.codec.internal.perceptual;

/** The forward and backward errors of a growing {@link Predictor} over both channels of a tile, for Burg's method. */
public final class Lattice {
    // The backward errors are kept one sample late and damped, ready for the next stage.
    private final float[] leftForward;
    private final float[] leftBackward;
    private final float[] rightForward;
    private final float[] rightBackward;

    private int past;
    private int end;
    private float damping;
    private float forwardEnergy;
    private float backwardEnergy;
    private float product;

    public Lattice(int largestTile) {
        leftForward = new float[Predictor.MAX_ORDER + largestTile];
        leftBackward = new float[leftForward.length];
        rightForward = new float[leftForward.length];
        rightBackward = new float[leftForward.length];
    }

    /** Starts on a tile, the newest in the input, with enough samples before it for this many stages. */
    public void start(BandInput input, int samples, Predictor predictor, int stages) {
        damping = predictor.damping;
        past = stages;
        end = stages + samples;
        int from = input.left.length - end;
        System.arraycopy(input.left, from, leftForward, 0, end);
        System.arraycopy(input.left, from, leftBackward, 0, end);
        System.arraycopy(input.right, from, rightForward, 0, end);
        System.arraycopy(input.right, from, rightBackward, 0, end);
    }

    /** Measures what the stages so far leave of the tile. */
    public void measure(StereoPower power) {
        float leftEnergy = 0;
        float rightEnergy = 0;
        float stereoProduct = 0;
        for (int i = past; i < end; i++) {
            leftEnergy += leftForward[i] * leftForward[i];
            rightEnergy += rightForward[i] * rightForward[i];
            stereoProduct += leftForward[i] * rightForward[i];
        }
        power.set(leftEnergy, rightEnergy, stereoProduct, end - past);
        forwardEnergy = leftEnergy + rightEnergy;
    }

    /** What the stages so far leave of one sample of the tile, in both channels. */
    public float power(int sample) {
        return leftForward[past + sample] * leftForward[past + sample]
                + rightForward[past + sample] * rightForward[past + sample];
    }

    /** The reflection coefficient with which the next stage leaves the least. */
    public float bestReflection() {
        return -2 * product / (forwardEnergy + backwardEnergy + Float.MIN_NORMAL);
    }

    /** The power of both channels that the next stage would leave. */
    public float powerAfter(float reflection) {
        return Math.abs(forwardEnergy + reflection * (2 * product + reflection * backwardEnergy)) / (end - past);
    }

    /** The first call, with 0, only delays the backward errors. */
    public void addStage(float reflection) {
        forwardEnergy = powerAfter(reflection) * (end - past);
        float leftLate = 0;
        float rightLate = 0;
        for (int i = 0; i < end; i++) {
            float left = leftForward[i];
            float right = rightForward[i];
            float leftBack = leftBackward[i];
            float rightBack = rightBackward[i];
            leftForward[i] = left + reflection * leftBack;
            rightForward[i] = right + reflection * rightBack;
            leftBackward[i] = leftLate;
            rightBackward[i] = rightLate;
            leftLate = damping * (leftBack + reflection * left);
            rightLate = damping * (rightBack + reflection * right);
        }
        correlate();
    }

    private void correlate() {
        float productSum = 0;
        float energy = 0;
        for (int i = past; i < end; i++) {
            productSum += leftForward[i] * leftBackward[i] + rightForward[i] * rightBackward[i];
            energy += leftBackward[i] * leftBackward[i] + rightBackward[i] * rightBackward[i];
        }
        product = productSum;
        backwardEnergy = energy;
    }
}
