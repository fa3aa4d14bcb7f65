package intercom.codec.internal.entropy;

import static intercom.codec.internal.entropy.RangeEncoder.FREQUENCY_BITS;
import static intercom.codec.internal.entropy.RangeEncoder.KEPT_BITS;
import static intercom.codec.internal.entropy.RangeEncoder.MAX_RAW_BITS;
import static intercom.codec.internal.entropy.RangeEncoder.RARE;
import static intercom.codec.internal.entropy.RangeEncoder.STATE_BITS;

/** Reads what a {@link RangeEncoder} wrote. Any bytes at all give values within bounds; past the end it reads zeros. */
public final class RangeDecoder {
    private static final int MAX_GOLOMB_WIDTH = 30;

    private byte[] bytes = {};
    private int start;
    private int end;
    private int position;
    private long code;
    private long range;

    public void start(byte[] payload, int offset, int endOffset) {
        bytes = payload;
        start = offset;
        end = endOffset;
        position = offset;
        code = 0;
        range = 1L << STATE_BITS;
        fill(STATE_BITS);
    }

    /** A count within the next symbol's share. Follow it with {@link #consume}. */
    public int peek() {
        return (int) Math.min(code / (range >>> FREQUENCY_BITS), (1 << FREQUENCY_BITS) - 1);
    }

    public void consume(int cumulative, int frequency) {
        narrow(range >>> FREQUENCY_BITS, cumulative, frequency);
    }

    public int bits(int count) {
        return take(range >>> count, 1 << count);
    }

    public int uniform(int count) {
        return take(range / count, count);
    }

    public boolean rare() {
        int usual = (1 << FREQUENCY_BITS) - RARE;
        boolean flag = peek() >= usual;
        consume(flag ? usual : 0, flag ? RARE : usual);
        return flag;
    }

    public int golomb() {
        int width = 0;
        while (bits(1) == 1 && width < MAX_GOLOMB_WIDTH) {
            width++;
        }
        return (1 << width) + wideBits(width) - 1;
    }

    int wideBits(int count) {
        int high = count > MAX_RAW_BITS ? bits(count - MAX_RAW_BITS) << MAX_RAW_BITS : 0;
        return high | bits(Math.min(count, MAX_RAW_BITS));
    }

    /** The same as the encoder's count at this point. */
    public int bitCount() {
        return 8 * (position - start) + Long.numberOfLeadingZeros(range) - (Long.SIZE - 1);
    }

    /** Whether an encoder can have written these bytes, and no more of them, for what was read. */
    public boolean endsWell() {
        return code < range && position >= end;
    }

    private int take(long unit, int count) {
        int value = (int) Math.min(code / unit, count - 1);
        narrow(unit, value, 1);
        return value;
    }

    private void narrow(long unit, int from, int width) {
        code -= unit * from;
        range = unit * width;
        if (range < 1L << KEPT_BITS) {
            code = Math.min(code, range); // Only malformed input goes beyond, and it must not overflow.
            range <<= STATE_BITS - KEPT_BITS;
            fill(STATE_BITS - KEPT_BITS);
        }
    }

    private void fill(int count) {
        for (int filled = 0; filled < count; filled += 8) {
            code = code << 8 | (position < end ? bytes[position] & 0xFF : 0);
            position++;
        }
    }
}
