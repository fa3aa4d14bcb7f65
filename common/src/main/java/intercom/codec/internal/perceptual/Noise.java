package intercom.codec.internal.perceptual;

/** The decoder's stand-in for sound that got no values. The encoder need not know it, since prediction is linear. */
public final class Noise {
    private int state = 1;

    /** Evenly spread from -1 to 1, by a linear congruential generator. */
    public float next() {
        state = state * 1_664_525 + 1_013_904_223;
        return state * 0x1p-31f;
    }
}
