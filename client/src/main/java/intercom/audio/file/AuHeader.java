package intercom.audio.file;

import intercom.audio.file.Encoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds the sound in a Sun AU file, or in DEC's little-endian form of it. */
final class AuHeader {
    private static final int HEADER_BYTES = 24;

    private AuHeader() {}

    static FileTrack read(Input input) throws IOException {
        ByteOrder order = input.peekText(4).equals(".snd") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer fields = input.take(HEADER_BYTES, order);
        long soundStart = Integer.toUnsignedLong(fields.getInt(4));
        long soundBytes = Integer.toUnsignedLong(fields.getInt(8));
        Encoding encoding = encoding(input, fields.getInt(12), order);
        Layout layout = Layout.checked(input, fields.getInt(16), fields.getInt(20), 0);
        if (soundStart < HEADER_BYTES) {
            throw input.damaged("its sound starts inside its header");
        }
        input.skip(soundStart - HEADER_BYTES);
        if (input.position() < soundStart) {
            throw input.damaged("it ends before its sound begins");
        }
        return new PcmTrack(input, layout, encoding, ChunkHeader.soundBytes(input, soundBytes));
    }

    private static Encoding encoding(Input input, int code, ByteOrder order) throws IOException {
        return switch (code) {
            case 1 -> Encoding.packed(Kind.MU_LAW, 8, order);
            case 2, 3, 4, 5 -> Encoding.packed(Kind.SIGNED, 8 * (code - 1), order);
            case 6 -> Encoding.packed(Kind.FLOAT, 32, order);
            case 7 -> Encoding.packed(Kind.FLOAT, 64, order);
            case 27 -> Encoding.packed(Kind.A_LAW, 8, order);
            case 23, 24, 25, 26 -> throw input.unsupported("ADPCM in an AU file");
            default -> throw input.unsupported("encoding " + code + " in an AU file");
        };
    }
}
