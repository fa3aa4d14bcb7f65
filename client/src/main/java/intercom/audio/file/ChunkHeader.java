package intercom.audio.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;

/** The header of one part of a WAV or AIFF file; its content starts at the position {@code start}. */
record ChunkHeader(String id, long bytes, long start) {
    private static final int HEADER_BYTES = 8;

    /** No real file has this many; a header followed by endless zeros does. */
    static final int MAX_BEFORE_SOUND = 10_000;

    static ChunkHeader read(Input input, ByteOrder order) throws IOException {
        String id = input.takeText(4);
        return new ChunkHeader(id, Integer.toUnsignedLong(input.take(4, order).getInt()), input.position());
    }

    /** Takes the start of the content: at least {@code least} bytes, and up to {@code most}. */
    ByteBuffer take(Input input, int least, int most, ByteOrder order) throws IOException {
        if (bytes < least) {
            throw input.damaged("its " + id.strip() + " chunk is too short");
        }
        return input.take((int) Math.min(bytes, most), order);
    }

    void skipRest(Input input) throws IOException {
        input.skip(start + bytes - input.position());
        skipPadding(input, bytes);
    }

    /** A byte should follow content of odd length, but some writers leave it out. */
    static void skipPadding(Input input, long contentBytes) throws IOException {
        if (contentBytes % 2 == 1 && !isId(input.peekText(4))) {
            input.skip(1);
        }
    }

    /** Whether what follows is another chunk, a tag or too little to matter, rather than sound. */
    static boolean isNextOrEnd(Input input) throws IOException {
        String text = input.peekText(HEADER_BYTES);
        return text.length() < HEADER_BYTES
                || isId(text.substring(0, 4))
                || text.startsWith("ID3")
                || text.startsWith("TAG");
    }

    /**
     * Weighs the length declared for the sound that starts here, and is empty if the sound runs to the end instead. A
     * program that writes to a pipe cannot go back to fill it in, and leaves zero or a number near 2 or 4 GiB.
     */
    static OptionalLong soundBytes(Input input, long declared) throws IOException {
        if (declared <= 0) {
            return isMetadata(input.peekText(4)) ? OptionalLong.of(0) : OptionalLong.empty();
        }
        boolean placeholder = (declared >= 0x7EFF_0000L && declared <= 0x8000_0000L) || declared >= 0xFFFF_0000L;
        long excess = input.remaining().orElse(0) - declared;
        if (placeholder && (excess < 0 || excess > Input.MAX_PEEK_BYTES)) {
            return OptionalLong.empty();
        }
        // Past 4 GiB, the count wraps round.
        return OptionalLong.of(declared + (Math.max(0, excess) >> 32 << 32));
    }

    private static boolean isId(String text) {
        return text.matches("[\\w(][\\w ()]{3}");
    }

    /** Stricter than {@link #isId}, as four bytes of sound may well be letters. */
    private static boolean isMetadata(String id) {
        return id.matches("(?i)list|id3 |cue |bext|ixml|junk|pad |fact|fmt |smpl|peak|comm|comt|anno|name|mark|appl");
    }
}
