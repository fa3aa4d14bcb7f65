package intercom.codec.internal.entropy;

/** A range coder that writes the shortest bytes which, followed by zeros, decode to what it was given. */
public final class RangeEncoder {
    /** Frequencies add up to two to this power. */
    public static final int FREQUENCY_BITS = 15;

    /** The most raw bits in one call. */
    static final int MAX_RAW_BITS = 24;

    static final int STATE_BITS = 56;

    /** When the range falls below two to this power, the bits above it are settled but for a carry. */
    static final int KEPT_BITS = 32;

    /** The frequency of a rare flag being set: one in sixteen. */
    static final int RARE = 1 << (FREQUENCY_BITS - 4);

    private byte[] bytes = {};
    private int start;
    private int position;
    private long low;
    private long range;

    public void start(byte[] payload, int offset) {
        bytes = payload;
        start = offset;
        position = offset;
        low = 0;
        range = 1L << STATE_BITS;
    }

    /** Writes the symbol that holds {@code frequency} counts from {@code cumulative} on. */
    public void encode(int cumulative, int frequency) {
        narrow(range >>> FREQUENCY_BITS, cumulative, frequency);
    }

    /** Writes the lowest {@code count} bits of a value, at a cost of one bit each. */
    public void bits(int value, int count) {
        narrow(range >>> count, value & ((1 << count) - 1), 1);
    }

    /** Writes one of {@code count} equally likely values. */
    public void uniform(int value, int count) {
        narrow(range / count, value, 1);
    }

    /** Writes a flag that costs a tenth of a bit when clear and four bits when set. */
    public void rare(boolean flag) {
        encode(flag ? (1 << FREQUENCY_BITS) - RARE : 0, flag ? RARE : (1 << FREQUENCY_BITS) - RARE);
    }

    /** Writes a number from 0 to 2^30 in an exponential Golomb code. */
    public void golomb(int value) {
        int width = 31 - Integer.numberOfLeadingZeros(value + 1);
        for (int i = 0; i <= width; i++) {
            bits(i < width ? 1 : 0, 1);
        }
        wideBits(value + 1, width);
    }

    /** As {@link #bits}, for up to 31 bits. */
    void wideBits(int value, int count) {
        if (count > MAX_RAW_BITS) {
            bits(value >>> MAX_RAW_BITS, count - MAX_RAW_BITS);
        }
        bits(value, Math.min(count, MAX_RAW_BITS));
    }

    /** The cost of all that was written, to within one bit. */
    public int bitCount() {
        return 8 * (position - start) + Long.numberOfLeadingZeros(range) - (Long.SIZE - 1 - STATE_BITS);
    }

    /** Returns the offset after the last byte. */
    public int finish() {
        long mask = (1L << STATE_BITS) - 1;
        while (((low + mask) & ~mask) >= low + range) {
            mask >>>= 8;
        }
        low = (low + mask) & ~mask;
        emit(STATE_BITS);
        while (position > start && bytes[position - 1] == 0) {
            position--;
        }
        return position;
    }

    private void narrow(long unit, int from, int width) {
        low += unit * from;
        range = unit * width;
        if (range < 1L << KEPT_BITS) {
            emit(STATE_BITS - KEPT_BITS);
            low = (low & ((1L << KEPT_BITS) - 1)) << (STATE_BITS - KEPT_BITS);
            range <<= STATE_BITS - KEPT_BITS;
        }
    }

    private void emit(int count) {
        if (low >>> STATE_BITS != 0) {
            int carried = position - 1;
            while (++bytes[carried] == 0) {
                carried--;
            }
        }
        for (int shift = STATE_BITS - 8; shift >= STATE_BITS - count; shift -= 8) {
            bytes[position++] = (byte) (low >>> shift);
        }
    }
}
