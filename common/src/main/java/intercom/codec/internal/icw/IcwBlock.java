package intercom.codec.internal.icw;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One checksummed block of an .icw file, which is nothing but a row of them. See docs/reference/formats.md.
 *
 * @param version the oldest whose readers can decode the payloads
 * @param frames how much of the decoder's output counts; less than {@link #FRAMES} only in the last block
 * @param body the payloads, each behind its length
 */
public record IcwBlock(int version, int channels, int sampleRate, int index, int frames, ByteBuffer body) {
    static final int MAGIC = 0x89 << 24 | 'I' << 16 | 'C' << 8 | 'W';
    public static final int NEWEST_VERSION = 3;
    public static final int FRAMES = 8192;
    public static final int MAX_SAMPLE_RATE = 1 << 24;
    static final int MAX_BODY_BYTES = 1 << 18;
    public static final int HEADER_BYTES = 20;
    static final int CHECKSUM_BYTES = 4;
    static final int MAX_BYTES = HEADER_BYTES + MAX_BODY_BYTES + CHECKSUM_BYTES;

    /** A payload's length is one byte of difference from the one before, or else this and two bytes. */
    private static final byte WHOLE_LENGTH = Byte.MIN_VALUE;

    public boolean isLast() {
        return frames < FRAMES;
    }

    public boolean isReadable() {
        return version <= NEWEST_VERSION;
    }

    public int bytes() {
        return HEADER_BYTES + body.limit() + CHECKSUM_BYTES;
    }

    byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(bytes());
        out.putInt(MAGIC).put((byte) version).put((byte) channels).putInt(sampleRate);
        out.putInt(index).putShort((short) frames).putInt(body.limit()).put(body.duplicate());
        return out.putInt(checksum(out.slice(0, out.position()))).array();
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }

    /** Takes a whole and sound block of any version from the buffer, as a view of it, or returns null and takes nothing. */
    static @Nullable IcwBlock take(ByteBuffer bytes) {
        if (bytes.remaining() < HEADER_BYTES + CHECKSUM_BYTES || bytes.getInt(bytes.position()) != MAGIC) {
            return null;
        }
        ByteBuffer in = bytes.slice().position(Integer.BYTES);
        int version = Byte.toUnsignedInt(in.get());
        int channels = in.get();
        int sampleRate = in.getInt();
        int index = in.getInt();
        int frames = in.getChar();
        int length = in.getInt();
        if (version < 1
                || !isValidFormat(sampleRate, channels)
                || frames > FRAMES
                || length < 0
                || length > Math.min(MAX_BODY_BYTES, in.remaining() - CHECKSUM_BYTES)) {
            return null;
        }
        if (in.getInt(HEADER_BYTES + length) != checksum(in.slice(0, HEADER_BYTES + length))) {
            return null;
        }
        bytes.position(bytes.position() + HEADER_BYTES + length + CHECKSUM_BYTES);
        return new IcwBlock(version, channels, sampleRate, index, frames, in.slice(HEADER_BYTES, length));
    }

    public static boolean isValidFormat(int sampleRate, int channels) {
        return sampleRate > 0 && sampleRate <= MAX_SAMPLE_RATE && (channels == 1 || channels == 2);
    }

    static void putPayload(ByteBuffer body, byte[] payload, int length, int previousLength) {
        if (Math.abs(length - previousLength) <= Byte.MAX_VALUE) {
            body.put((byte) (length - previousLength));
        } else {
            body.put(WHOLE_LENGTH).putChar((char) length);
        }
        body.put(payload, 0, length);
    }

    /** Takes the next payload from a body and returns its length, or 0 if there is none. */
    public static int takePayload(ByteBuffer body, byte[] payload, int previousLength) {
        if (!body.hasRemaining()) {
            return 0;
        }
        byte change = body.get();
        int length = change == WHOLE_LENGTH && body.remaining() >= Character.BYTES
                ? body.getChar()
                : previousLength + change;
        if (length < 0 || length > Math.min(body.remaining(), payload.length)) {
            return 0;
        }
        body.get(payload, 0, length);
        return length;
    }
}
