package intercom.audio.file;

import intercom.audio.file.Encoding.Kind;
import intercom.internal.Pcm16;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns uncompressed samples into 16 bits, rounding and saturating, and says what that cost. */
final class SampleConverter {
    private final Encoding encoding;
    private final Input input;

    /** Whole bytes of a sample's container that hold no sound, in bits. */
    private final int spareBits;

    private boolean alignmentKnown;
    private int shiftUpBits;
    private boolean clipped;

    SampleConverter(Encoding encoding, Input input) {
        this.encoding = encoding;
        this.input = input;
        spareBits = 8 * (encoding.bytes() - (encoding.bits() + 7) / 8);
        alignmentKnown = spareBits == 0 || encoding.kind() != Kind.SIGNED;
        noticeReduction(input, encoding.bits(), encoding.kind() == Kind.FLOAT);
    }

    static void noticeReduction(Input input, int bits, boolean floating) {
        if (bits > Short.SIZE) {
            input.notice(bits + (floating ? "-bit float" : "-bit") + " samples reduced to 16 bits");
        }
    }

    /** Rounds a sample whose sign is the long's top bit. */
    static short round(long sample) {
        return Pcm16.saturate(((sample >> 47) + 1) >> 1);
    }

    void convert(ByteBuffer bytes, short[] samples, int offset, int count) {
        bytes.order(encoding.order());
        if (encoding.kind() == Kind.SIGNED && encoding.bytes() == 2 && spareBits == 0) {
            bytes.asShortBuffer().get(samples, offset, count);
            return;
        }
        for (int i = 0; i < count && !alignmentKnown; i++) {
            findAlignment(integer(bytes, i));
        }
        for (int i = 0; i < count; i++) {
            samples[offset + i] = sample(bytes, i);
        }
    }

    private short sample(ByteBuffer bytes, int index) {
        return switch (encoding.kind()) {
            case SIGNED -> round(integer(bytes, index) << shiftUpBits);
            case UNSIGNED -> round(integer(bytes, index) ^ Long.MIN_VALUE);
            case FLOAT -> fromFloat(encoding.bytes() == 4 ? bytes.getFloat(4 * index) : bytes.getDouble(8 * index));
            case MU_LAW -> fromMuLaw(bytes.get(index));
            case A_LAW -> fromALaw(bytes.get(index));
        };
    }

    /** The whole container, at the top of a long. */
    private long integer(ByteBuffer bytes, int index) {
        int size = encoding.bytes();
        boolean bigEndian = encoding.order() == ByteOrder.BIG_ENDIAN;
        long value = 0;
        for (int i = 0; i < size; i++) {
            value = (value >>> 8) | ((long) bytes.get(index * size + (bigEndian ? size - 1 - i : i)) << 56);
        }
        return value;
    }

    /**
     * Spare bytes belong below the sample, but ALSA's recorder and others put them above it, and no header says which.
     * The first sample that fits only one of the two settles it.
     */
    private void findAlignment(long container) {
        boolean fitsAtTop = container << (8 * encoding.bytes() - spareBits) == 0;
        boolean fitsAtBottom = container >>> -spareBits == 0 || container << spareBits >> spareBits == container;
        alignmentKnown = !fitsAtTop || !fitsAtBottom;
        shiftUpBits = fitsAtBottom && !fitsAtTop ? spareBits : 0;
    }

    private short fromFloat(double sample) {
        if (!clipped && !(Math.abs(sample) <= 1)) {
            clipped = true;
            input.notice("some samples are beyond full scale or not numbers, and were clipped or silenced");
        }
        return Pcm16.saturate(Math.round(sample * 32768));
    }

    /** ITU-T G.711: a sign, three bits of exponent and four of mantissa, all inverted. */
    private static short fromMuLaw(byte stored) {
        int code = ~stored;
        int magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
        return (short) (code < 0 ? -magnitude : magnitude);
    }

    /** ITU-T G.711: the same fields with every other bit inverted, and a linear first segment. */
    private static short fromALaw(byte stored) {
        int code = stored ^ 0x55;
        int exponent = (code >> 4) & 7;
        int mantissa = ((code & 15) << 4) + 8;
        int magnitude = exponent == 0 ? mantissa : (mantissa + 256) << (exponent - 1);
        return (short) (code < 0 ? magnitude : -magnitude);
    }
}
