package intercom.audio.file;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import intercom.audio.file.Encoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.OptionalLong;

/** Finds the sound in an AIFF or AIFF-C file. */
final class AiffHeader {
    private static final int COMMON_BYTES = 18;
    private static final int SOUND_HEADER_BYTES = 8;

    private record Format(Layout layout, Encoding encoding, long frames) {}

    private AiffHeader() {}

    static FileTrack read(Input input) throws IOException {
        int commonBytes = input.takeText(12).endsWith("AIFC") ? COMMON_BYTES + 4 : COMMON_BYTES;
        Format format = null;
        ChunkHeader sound = null;
        for (int count = 0; count < ChunkHeader.MAX_BEFORE_SOUND; count++) {
            ChunkHeader chunk = ChunkHeader.read(input, BIG_ENDIAN);
            switch (chunk.id()) {
                case "COMM" -> format = parseFormat(input, chunk.take(input, commonBytes, commonBytes, BIG_ENDIAN));
                case "SSND" -> sound = chunk;
                default -> {}
            }
            if (format != null && sound != null) {
                input.returnTo(sound.start());
                return new PcmTrack(input, format.layout(), format.encoding(), enterSound(input, sound, format));
            }
            chunk.skipRest(input);
        }
        throw input.damaged("there is no sound in its first " + ChunkHeader.MAX_BEFORE_SOUND + " chunks");
    }

    /** Moves to the first sample and returns the sound's length in bytes. */
    private static OptionalLong enterSound(Input input, ChunkHeader sound, Format format) throws IOException {
        long offset = Integer.toUnsignedLong(
                input.take(SOUND_HEADER_BYTES, BIG_ENDIAN).getInt());
        if (offset > 0 && offset > sound.bytes() - SOUND_HEADER_BYTES) {
            throw input.damaged("its sound starts outside its SSND chunk");
        }
        input.skip(offset);
        // The chunk may be padded to whole blocks, so the count of frames comes first.
        long counted =
                format.frames() * format.layout().channels() * format.encoding().bytes();
        return ChunkHeader.soundBytes(input, counted > 0 ? counted : sound.bytes() - SOUND_HEADER_BYTES - offset);
    }

    private static Format parseFormat(Input input, ByteBuffer fields) throws IOException {
        // The rate is an 80-bit float: a biased exponent, then a mantissa that includes its leading one.
        long sampleRate = Math.round(Math.scalb((double) (fields.getLong(10) >>> 1), fields.getChar(8) - 16383 - 62));
        Layout layout = Layout.checked(input, sampleRate, fields.getChar(0), 0);
        String compression =
                ISO_8859_1.decode(fields.duplicate().position(COMMON_BYTES)).toString();
        return new Format(
                layout, encoding(input, compression, fields.getChar(6)), Integer.toUnsignedLong(fields.getInt(2)));
    }

    private static Encoding encoding(Input input, String compression, int bits) throws IOException {
        return switch (compression.toLowerCase(Locale.ROOT)) {
            case "", "none", "twos" -> Encoding.packed(Kind.SIGNED, bits, BIG_ENDIAN);
            case "sowt" -> Encoding.packed(Kind.SIGNED, bits, LITTLE_ENDIAN);
            case "raw " -> Encoding.packed(Kind.UNSIGNED, bits, BIG_ENDIAN);
            case "in24" -> Encoding.packed(Kind.SIGNED, 24, BIG_ENDIAN);
            case "in32" -> Encoding.packed(Kind.SIGNED, 32, BIG_ENDIAN);
            case "42ni", "42n1" -> Encoding.packed(Kind.SIGNED, 24, LITTLE_ENDIAN);
            case "23ni" -> Encoding.packed(Kind.SIGNED, 32, LITTLE_ENDIAN);
            case "fl32" -> Encoding.packed(Kind.FLOAT, 32, BIG_ENDIAN);
            case "fl64" -> Encoding.packed(Kind.FLOAT, 64, BIG_ENDIAN);
            case "ulaw" -> Encoding.packed(Kind.MU_LAW, 8, BIG_ENDIAN);
            case "alaw" -> Encoding.packed(Kind.A_LAW, 8, BIG_ENDIAN);
            case "ima4" -> throw input.unsupported("IMA ADPCM in an AIFF-C file");
            default ->
                throw input.unsupported("AIFF-C with '" + compression.replaceAll("[^ -~]", "?") + "' compression");
        };
    }
}
