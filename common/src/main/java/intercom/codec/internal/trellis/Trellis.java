package intercom.codec.internal.trellis;

/**
 * Trellis-coded quantisation. Even states have the even multiples of the step, and odd states the odd ones and zero.
 * Each value's parity picks the next state, so a search over paths finds a nearer point at the same cost.
 */
final class Trellis {
    static final int STATES = 8;

    private Trellis() {}

    /** Ungerboeck's code of eight states. */
    static int next(int state, int value) {
        return state >> 1 ^ (state & 1) * 0b101 ^ (value & 1) << 1;
    }

    /** In steps. */
    static float point(int state, int value) {
        return 2f * value - (state & 1) * Integer.signum(value);
    }
}
