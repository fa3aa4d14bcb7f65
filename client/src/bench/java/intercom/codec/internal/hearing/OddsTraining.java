package intercom.codec.internal.hearing;

import intercom.codec.CodecSettings;
import intercom.codec.Encoder;
import intercom.codec.internal.payload.PayloadHeader;
import intercom.codec.internal.perceptual.Symbols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Counts the symbols that the hearing coder sends for some clips, and writes {@link Field#ODDS}. The arguments are the
 * folder to write to, then the clips as raw 48 kHz 16-bit little-endian stereo.
 */
final class OddsTraining {
    private static final int SAMPLE_RATE = 48_000;

    /** A chunk size, a rate, and how much they count. */
    private record Use(int chunkFrames, int kbps, double weight) {}

    private static final List<Use> USES = List.of(
            new Use(256, 24, 0.3),
            new Use(256, 64, 1),
            new Use(256, 128, 1),
            new Use(256, 192, 0.5),
            new Use(256, 384, 0.1),
            new Use(64, 256, 0.02),
            new Use(1024, 32, 1));

    /** The share of each table that is spread evenly, so that no sound unlike the clips costs very much. */
    private static final double EVEN_SHARE = 0.01;

    private final Map<Field, double[][]> counts = new EnumMap<>(Field.class);

    OddsTraining() {
        for (Field field : Field.values()) {
            counts.put(field, new double[field.contexts][field.symbols]);
        }
    }

    public static void main(String[] args) throws IOException {
        OddsTraining training = new OddsTraining();
        for (String clip : Arrays.copyOfRange(args, 1, args.length)) {
            training.count(Odds.readClip(clip));
        }
        Files.writeString(Path.of(args[0], Field.ODDS), training.tables());
    }

    void count(short[] sound) {
        for (Use use : USES) {
            CodecSettings settings = CodecSettings.DEFAULT
                    .withChunkFrames(use.chunkFrames)
                    .withBitrate(use.kbps)
                    .forRelease1();
            Encoder encoder = new Encoder(settings, SAMPLE_RATE);
            HearingPayload body = new HearingPayload(encoder.bands());
            int headerBytes = new PayloadHeader(settings.framing()).length();
            byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
            for (int at = 0; at + 2 * use.chunkFrames <= sound.length; at += 2 * use.chunkFrames) {
                int length = encoder.encode(Arrays.copyOfRange(sound, at, at + 2 * use.chunkFrames), payload);
                if (length > headerBytes && body.read(payload, headerBytes, length)) {
                    count(body, use.weight);
                }
            }
        }
    }

    private void count(HearingPayload body, double weight) {
        Symbols<Field> counter = (field, context, symbol) -> {
            counts.get(field)[context][symbol] += weight;
            return symbol;
        };
        TileSyntax syntax = new TileSyntax(counter);
        for (Tile tile : body.tiles) {
            syntax.code(tile);
            for (int channel = 0; channel < 2; channel++) {
                int level = tile.levels[channel];
                for (int i = tile.start; tile.hasValues(channel) && i < tile.end(); i++) {
                    int symbol = TileValues.symbol(body.values[channel][i], TileValues.rawBits(level));
                    counter.code(Field.VALUE, TileValues.context(level), symbol);
                }
            }
        }
    }

    String tables() {
        StringBuilder text = new StringBuilder("# Written by OddsTraining; see docs/internals/codec.md.\n");
        for (Field field : Field.values()) {
            text.append("# ").append(field).append('\n');
            for (double[] seen : counts.get(field)) {
                text.append(Odds.row(
                        Arrays.stream(seen).map(count -> count + 1).toArray(), field == Field.VALUE ? 0 : EVEN_SHARE));
            }
        }
        return text.toString();
    }
}
