package intercom.codec.internal.trellis;

import intercom.codec.CodecSettings;
import intercom.codec.Encoder;
import intercom.codec.PayloadFormat;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.codec.internal.hearing.Odds;
import intercom.codec.internal.payload.PayloadHeader;
import intercom.codec.internal.perceptual.Symbols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Counts the symbols that the trellis coder sends for some clips, and writes {@link TrellisOdds#FILE}. The arguments are the
 * folder to write to, then the clips as raw 48 kHz 16-bit little-endian stereo.
 */
final class TrellisTraining {
    private static final int SAMPLE_RATE = 48_000;

    // Voices come at the lowest rates and music at the higher. Each clip gets the first, 16 or 128, and one other
    // in turn.
    private static final int[] MONO_KBPS = {24, 32, 64, 16};
    private static final int[] STEREO_KBPS = {64, 32, 96, 48, 128, 192};

    /** How many symbols' worth of the guess goes into each table, which decides those of contexts seldom seen. */
    private static final double GUESS_WEIGHT = 20;

    private static final double EVEN_SHARE = 0.004;

    private final Map<TrellisField, double[][]> counts = new EnumMap<>(TrellisField.class);
    private final Symbols<TrellisField> counter = (field, context, symbol) -> {
        counts.get(field)[context][symbol]++;
        return symbol;
    };
    private int clips;

    TrellisTraining() {
        for (TrellisField field : TrellisField.values()) {
            counts.put(field, new double[field.contexts][field.symbols]);
        }
    }

    public static void main(String[] args) throws IOException {
        TrellisTraining training = new TrellisTraining();
        for (int i = 1; i < args.length; i++) {
            training.count(Odds.readClip(args[i]));
        }
        Files.writeString(Path.of(args[0], TrellisOdds.FILE), training.tables());
    }

    void count(short[] sound) {
        boolean mono = IntStream.range(0, sound.length / 2).allMatch(frame -> sound[2 * frame] == sound[2 * frame + 1]);
        int[] rates = mono ? MONO_KBPS : STEREO_KBPS;
        count(sound, CodecSettings.DEFAULT.withBitrate(rates[0]));
        count(sound, CodecSettings.DEFAULT.withBitrate(mono ? 16 : 128));
        count(sound, CodecSettings.DEFAULT.withBitrate(rates[1 + clips++ % (rates.length - 1)]));
    }

    private void count(short[] sound, CodecSettings settings) {
        Encoder encoder = new Encoder(settings, SAMPLE_RATE);
        encoder.setLongMemory(true);
        TrellisPayload body = new TrellisPayload(encoder.bands(), PayloadFormat.V3);
        int headerBytes = new PayloadHeader(settings.framing()).length();
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        int samples = 2 * settings.chunkFrames();
        for (int at = 0; at + samples <= sound.length; at += samples) {
            int length = encoder.encode(Arrays.copyOfRange(sound, at, at + samples), payload);
            if (length > headerBytes && body.read(payload, headerBytes, length)) {
                count(body, payload);
            }
        }
    }

    private void count(TrellisPayload body, byte[] scratch) {
        TrellisSyntax syntax = new TrellisSyntax(counter);
        RangeEncoder rawBits = new RangeEncoder();
        rawBits.start(scratch, 0);
        ValueOdds odds = new ValueOdds(body.odds);
        for (TrellisTile tile : body.tiles) {
            syntax.code(tile);
            for (int channel = 0; channel < 2 && tile.hasValues(channel); channel++) {
                odds.write(tile, channel, body.values[channel], counter, rawBits);
            }
        }
    }

    String tables() {
        StringBuilder text = new StringBuilder("# Written by TrellisTraining; see docs/internals/codec.md.\n");
        counts.forEach((field, tables) -> {
            text.append("# ").append(field).append('\n');
            for (int context = 0; context < tables.length; context++) {
                double[] seen = tables[context].clone();
                double[] guess = field == TrellisField.VALUE ? falling(context) : pooled(tables);
                double weight = GUESS_WEIGHT / Arrays.stream(guess).sum();
                Arrays.setAll(seen, symbol -> seen[symbol] + weight * guess[symbol]);
                text.append(Odds.row(seen, field == TrellisField.VALUE ? 0 : EVEN_SHARE));
            }
        });
        return text.toString();
    }

    /** Magnitudes that fall off geometrically from the mean of the context's level. */
    private static double[] falling(int context) {
        int level = TrellisTile.FIRST_CODED_LEVEL + context / ValueOdds.TABLES_PER_ROW;
        double mean = Math.pow(2, TrellisTile.levelOctaves(level) / 2) / 2;
        return IntStream.range(0, ValueOdds.SYMBOLS)
                .mapToDouble(symbol -> Math.pow(mean / (1 + mean), symbol))
                .toArray();
    }

    private static double[] pooled(double[][] tables) {
        return IntStream.range(0, tables[0].length)
                .mapToDouble(symbol -> 1
                        + Arrays.stream(tables)
                                .mapToDouble(seen -> seen[symbol])
                                .sum())
                .toArray();
    }
}
