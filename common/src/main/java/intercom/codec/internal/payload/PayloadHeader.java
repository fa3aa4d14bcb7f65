package intercom.codec.internal.payload;

import intercom.codec.Framing;
import intercom.codec.Transform;
import intercom.internal.Numbering;
import intercom.wavelet.Overlap;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The first bytes of a payload, which name its framing and coding. See docs/reference/payloads.md. */
public final class PayloadHeader {
    private static final int CHUNK_MASK = 0b111;
    private static final int CODING_SHIFT = 3;
    private static final int CHUNK_AND_CODING = 0b11111;

    /** The two bits for a coding were all taken, so the fifth has the chunk's unused numbers, and lends it those bits. */
    private static final int FIFTH_CODING = 0b110;

    private static final int BLOCK_OVERLAP = 1 << 5;
    private static final int NAMED_TRANSFORM = 1 << 6;
    private static final int TRANSFORM_TOP_BIT_SHIFT = 7;
    private static final int OVERLAP_FRAMES_FOLLOW = 1 << 7;
    private static final int LEVEL_CHOICES = Transform.Dyadic.MAX_LEVELS + 1;
    private static final int MAX_BYTES = 5;

    private final byte[] bytes;
    private final int chunk;
    private final boolean lossless;

    public PayloadHeader(Framing framing) {
        ByteBuffer out = ByteBuffer.allocate(MAX_BYTES).position(1);
        chunk = Integer.numberOfTrailingZeros(framing.chunkFrames() / Framing.MIN_CHUNK_FRAMES);
        int first = 0;
        if (framing.transform() instanceof Transform.Dyadic named) {
            int number = HeaderNumbers.of(named.wavelet()) * LEVEL_CHOICES + named.levels();
            first |= NAMED_TRANSFORM | (number >> 8) << TRANSFORM_TOP_BIT_SHIFT;
            out.put((byte) number);
        }
        if (framing.overlap() != Overlap.STREAM) {
            first |= BLOCK_OVERLAP;
            int follow = framing.overlapFrames().isPresent() ? OVERLAP_FRAMES_FOLLOW : 0;
            out.put((byte) (HeaderNumbers.of(framing.overlap()) | follow));
            framing.overlapFrames().ifPresent(frames -> out.putShort((short) frames));
        }
        bytes = Arrays.copyOf(out.put(0, (byte) first).array(), out.position());
        lossless = framing.lossless();
    }

    public int length() {
        return bytes.length;
    }

    void write(Coding coding, byte[] payload) {
        System.arraycopy(bytes, 0, payload, 0, bytes.length);
        int bits = coding == Coding.TRELLIS_3
                ? (chunk / 2) << CODING_SHIFT | FIFTH_CODING | chunk % 2
                : HeaderNumbers.of(coding) << CODING_SHIFT | chunk;
        payload[0] |= (byte) bits;
    }

    /** The payload's coding, or null if it does not start with this header. */
    @Nullable
    Coding codingOf(byte[] payload, int length) {
        if (length < bytes.length
                || (payload[0] & ~CHUNK_AND_CODING) != bytes[0]
                || chunk(payload[0]) != chunk
                || !Arrays.equals(payload, 1, bytes.length, bytes, 1, bytes.length)) {
            return null;
        }
        Coding coding = coding(payload[0]);
        return (coding == Coding.LOSSLESS) == lossless ? coding : null;
    }

    /** The framing that a payload names, or null if no encoder writes such a header. */
    static @Nullable public Framing framingOf(byte[] payload, int length) {
        try {
            Framing framing = parse(ByteBuffer.wrap(payload, 0, length));
            return new PayloadHeader(framing).codingOf(payload, length) == null ? null : framing;
        } catch (BufferUnderflowException | IllegalArgumentException malformed) {
            return null;
        }
    }

    private static Framing parse(ByteBuffer in) {
        int first = in.get() & 0xFF;
        Transform transform = Transform.AUTOMATIC;
        if ((first & NAMED_TRANSFORM) != 0) {
            int number = (first >> TRANSFORM_TOP_BIT_SHIFT) << 8 | (in.get() & 0xFF);
            transform =
                    new Transform.Dyadic(pick(HeaderNumbers.WAVELETS, number / LEVEL_CHOICES), number % LEVEL_CHOICES);
        }
        Overlap overlap = Overlap.STREAM;
        OptionalInt overlapFrames = OptionalInt.empty();
        if ((first & BLOCK_OVERLAP) != 0) {
            int mode = in.get() & 0xFF;
            overlap = pick(HeaderNumbers.OVERLAPS, mode & ~OVERLAP_FRAMES_FOLLOW);
            if ((mode & OVERLAP_FRAMES_FOLLOW) != 0) {
                overlapFrames = OptionalInt.of(in.getShort());
            }
        }
        int chunkFrames = Framing.MIN_CHUNK_FRAMES << chunk(first);
        return new Framing(chunkFrames, transform, overlap, overlapFrames, coding(first) == Coding.LOSSLESS);
    }

    private static @Nullable Coding coding(int firstByte) {
        return HeaderNumbers.CODINGS.find(hasFifthCoding(firstByte) ? 4 : codingBits(firstByte));
    }

    private static int chunk(int firstByte) {
        return hasFifthCoding(firstByte) ? 2 * codingBits(firstByte) + (firstByte & 1) : firstByte & CHUNK_MASK;
    }

    private static boolean hasFifthCoding(int firstByte) {
        return (firstByte & FIFTH_CODING) == FIFTH_CODING;
    }

    private static int codingBits(int firstByte) {
        return (firstByte & CHUNK_AND_CODING) >> CODING_SHIFT;
    }

    private static <E extends Enum<E>> E pick(Numbering<E> choices, int number) {
        E choice = choices.find(number);
        if (choice == null) {
            throw new IllegalArgumentException("no choice has the number " + number);
        }
        return choice;
    }
}
