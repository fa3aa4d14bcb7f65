package intercom.audio.file;

import intercom.audio.file.Encoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Finds the sound in a WAV file: RIFF, big-endian RIFX, or RF64 and BW64 with their 64-bit lengths. */
final class WavHeader {
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int EXTENSIBLE_FORMAT_BYTES = 40;

    /** The ends of the GUIDs that begin with a plain format tag: for loudspeaker feeds, and for Ambisonics. */
    private static final long STANDARD_GUID_END = 0x8000_00AA_0038_9B71L;

    private static final long AMBISONIC_GUID_END = 0x8644_C8C1_CA00_0000L;

    private record Format(Layout layout, Encoding encoding) {}

    private final Input input;
    private final ByteOrder order;
    private @Nullable Format format;
    private @Nullable ChunkHeader data;
    private long longDataBytes;

    private WavHeader(Input input, ByteOrder order) {
        this.input = input;
        this.order = order;
    }

    static FileTrack read(Input input) throws IOException {
        boolean bigEndian = input.takeText(12).startsWith("RIFX");
        return new WavHeader(input, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).findSound();
    }

    private FileTrack findSound() throws IOException {
        for (int count = 0; count < ChunkHeader.MAX_BEFORE_SOUND; count++) {
            ChunkHeader chunk = ChunkHeader.read(input, order);
            switch (chunk.id()) {
                case "fmt " -> format = parseFormat(chunk.take(input, 16, EXTENSIBLE_FORMAT_BYTES, order));
                case "ds64" -> longDataBytes = chunk.take(input, 16, 16, order).getLong(8);
                case "data" -> data = chunk;
                default -> {}
            }
            if (format != null && data != null) {
                input.returnTo(data.start());
                return new PcmTrack(input, format.layout(), format.encoding(), soundBytes(data));
            }
            chunk.skipRest(input);
        }
        throw input.damaged("there is no sound in its first " + ChunkHeader.MAX_BEFORE_SOUND + " chunks");
    }

    private OptionalLong soundBytes(ChunkHeader sound) throws IOException {
        boolean deferred = sound.bytes() == 0xFFFF_FFFFL && longDataBytes > 0;
        return deferred ? OptionalLong.of(longDataBytes) : ChunkHeader.soundBytes(input, sound.bytes());
    }

    private Format parseFormat(ByteBuffer fields) throws IOException {
        int tag = fields.getChar(0);
        int channels = fields.getChar(2);
        int frameBytes = fields.getChar(12);
        int bits = fields.getChar(14);
        int speakerMask = 0;
        int validBits = 0;
        if (tag == EXTENSIBLE) {
            tag = subformatTag(fields);
            validBits = fields.getChar(18);
            speakerMask = fields.getInt(20);
        }
        Kind kind = kind(tag);
        Layout layout = Layout.checked(input, Integer.toUnsignedLong(fields.getInt(4)), channels, speakerMask);
        int bytes = frameBytes == 0 ? (bits + 7) / 8 : frameBytes / channels;
        if (frameBytes % channels != 0 || bytes > 2 * ((bits + 7) / 8)) {
            throw input.damaged(
                    "frames of " + frameBytes + " bytes do not fit " + channels + " channels of " + bits + " bits");
        }
        if (kind == Kind.SIGNED && validBits != 0) {
            bits = validBits;
        }
        return new Format(
                layout, new Encoding(kind == Kind.SIGNED && bytes == 1 ? Kind.UNSIGNED : kind, bytes, bits, order));
    }

    private int subformatTag(ByteBuffer fields) throws IOException {
        if (fields.limit() < EXTENSIBLE_FORMAT_BYTES) {
            throw input.damaged("its fmt chunk is too short");
        }
        long guidEnd = fields.duplicate().order(ByteOrder.BIG_ENDIAN).getLong(32);
        if (guidEnd != STANDARD_GUID_END && guidEnd != AMBISONIC_GUID_END) {
            throw input.unsupported("WAV with a vendor's own encoding");
        }
        // Big-endian writers disagree on which half of the GUID's first word holds the tag.
        return fields.getChar(24) | fields.getChar(26);
    }

    private Kind kind(int tag) throws IOException {
        return switch (tag) {
            case 0x01 -> Kind.SIGNED;
            case 0x03 -> Kind.FLOAT;
            case 0x06 -> Kind.A_LAW;
            case 0x07 -> Kind.MU_LAW;
            default -> throw input.unsupported(compressionName(tag) + " in a WAV file");
        };
    }

    private static String compressionName(int tag) {
        return switch (tag) {
            case 0x02 -> "Microsoft ADPCM";
            case 0x10, 0x17 -> "OKI ADPCM";
            case 0x11 -> "IMA ADPCM";
            case 0x20 -> "Yamaha ADPCM";
            case 0x31 -> "GSM 6.10";
            case 0x40, 0x45, 0x64 -> "G.726 ADPCM";
            case 0x50 -> "MP2";
            case 0x55 -> "MP3";
            case 0x65, 0x28F -> "G.722 ADPCM";
            case 0x92, 0x2000 -> "AC-3";
            case 0xFF, 0x1610 -> "AAC";
            case 0x160, 0x161, 0x162, 0x163 -> "WMA";
            default -> String.format(Locale.ROOT, "encoding 0x%04X", tag);
        };
    }
}
