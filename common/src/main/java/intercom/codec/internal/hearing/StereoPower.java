package intercom.codec.internal.hearing;

/** The mean squares and product of a left and a right signal, which give its power at every angle. */
final class StereoPower {
    /** About what it costs to name another angle than the tile before had. */
    private static final float CHANGE_BITS = 3;

    /** A sound with this little across its best angle gets that angle however faint it is, so that it stays put. */
    private static final float ONE_SIDED = 1e-4f;

    private float left;
    private float right;
    private float product;

    void set(float leftEnergy, float rightEnergy, float productSum, int samples) {
        left = leftEnergy / samples;
        right = rightEnergy / samples;
        product = productSum / samples;
    }

    void copy(StereoPower other) {
        left = other.left;
        right = other.right;
        product = other.product;
    }

    float total() {
        return left + right;
    }

    boolean isOneSided() {
        return left * right - product * product <= ONE_SIDED * total() * total();
    }

    float along(int angle) {
        float cos = Rotation.cos(angle);
        float sin = Rotation.sin(angle);
        return Math.max(0, cos * cos * left + sin * sin * right + 2 * cos * sin * product);
    }

    private float across(int angle) {
        return along(angle + Rotation.ANGLES / 2);
    }

    /** The angle at which this many samples cost least when coded down to a noise power. */
    int cheapestAngle(int previous, float noise, int samples) {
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
