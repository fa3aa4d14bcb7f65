package intercom.codec.internal.perceptual;

import intercom.codec.StereoMode;

/** The mean squares and product of a left and a right signal, which give its power at every angle. */
public final class StereoPower {
    /** About what it costs to name another angle than the tile before had. */
    private static final float CHANGE_BITS = 3;

    /** A sound with this little across its best angle gets that angle however faint it is, so that it stays put. */
    private static final float ONE_SIDED = 1e-4f;

    private float left;
    private float right;
    private float product;

    public void set(float leftEnergy, float rightEnergy, float productSum, int samples) {
        left = leftEnergy / samples;
        right = rightEnergy / samples;
        product = productSum / samples;
    }

    public void copy(StereoPower other) {
        left = other.left;
        right = other.right;
        product = other.product;
    }

    public float total() {
        return left + right;
    }

    public boolean isOneSided() {
        return left * right - product * product <= ONE_SIDED * total() * total();
    }

    public float along(int angle) {
        float cos = Rotation.cos(angle);
        float sin = Rotation.sin(angle);
        return Math.max(0, cos * cos * left + sin * sin * right + 2 * cos * sin * product);
    }

    private float across(int angle) {
        return along(angle + Rotation.ANGLES / 2);
    }

    /** The angle that a stereo mode fixes, or else the cheapest. */
    public int angleFor(StereoMode mode, int previous, float noise, int samples) {
        return switch (mode) {
            case NONE -> Rotation.LEFT_RIGHT;
            case MST16, MST32 -> Rotation.MID_SIDE;
            case AUTO -> cheapestAngle(previous, noise, samples);
        };
    }

    /** The angle at which this many samples cost least when coded down to a noise power. */
    private int cheapestAngle(int previous, float noise, int samples) {
        int best = previous;
        float most = along(best);
        for (int angle = 0; angle < Rotation.ANGLES; angle++) {
            float power = along(angle);
            if (power > most) {
                best = angle;
                most = power;
            }
        }
        float savedBits = samples * (bitsPerPair(previous, noise) - bitsPerPair(best, noise));
        return savedBits > CHANGE_BITS || isOneSided() ? best : previous;
    }

    private float bitsPerPair(int angle, float noise) {
        return (Octaves.of(along(angle) + noise) + Octaves.of(across(angle) + noise)) / 2;
    }
}
