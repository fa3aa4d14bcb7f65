package intercom.codec.internal.hearing;

import static intercom.codec.CodecSettings.DEFAULT;
import static intercom.codec.Coded.chunk;
import static intercom.codec.Sounds.RATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import intercom.codec.Encoder;
import intercom.codec.Fingerprint;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class HearingFormatTest {
    private static final short[] NOTES = HearingSounds.notes(0.5);
    private static final int FRAMES = DEFAULT.chunkFrames();

    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];

    /** Stored files hold payloads like these. If this fails, add a new coding; never replace the fixture. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/intercom/codec/hearing-v1.csv", maxCharsPerColumn = 20_000)
    void payloadsOfVersionOneDecodeAsTheyDid(String settings, double fingerprint, String payloads) {
        assertEquals(fingerprint, Fingerprint.of(payloads), 0.2, settings);
    }

    @Test
    void valuesOfAnySizeSurviveAtAnyLevel() {
        Tile tile = Tile.cover(DEFAULT.framing().bands())[0];
        Random random = new Random(2);
        RangeEncoder out = new RangeEncoder();
        RangeDecoder in = new RangeDecoder();
        for (int level = Tile.FIRST_CODED_LEVEL; level < Tile.LEVELS; level++) {
            tile.levels[0] = level;
            int[] values = new int[tile.size];
            Arrays.setAll(values, i -> random.nextInt() >> Math.max(4, i));
            out.start(payload, 0);
            TileValues.write(tile, 0, values, out);
            in.start(payload, 0, out.finish());
            int[] read = new int[tile.size];
            TileValues.read(tile, 0, read, in);
            assertArrayEquals(values, read, "level " + level);
        }
    }

    @Test
    void damagedPayloadsGiveFiniteCoefficientsOrARefusal() {
        Bands bands = DEFAULT.framing().bands();
        HearingDecoder decoder = new HearingDecoder(bands);
        Encoder encoder = new Encoder(DEFAULT, RATE);
        Random random = new Random(3);
        float[] left = new float[FRAMES];
        float[] right = new float[FRAMES];
        int accepted = 0;
        for (int i = 0; i < 3000; i++) {
            int length = encoder.encode(chunk(NOTES, i % 80, FRAMES), payload);
            payload[random.nextInt(length)] = (byte) random.nextInt();
            if (decoder.decode(payload, 1, 1 + random.nextInt(length), left, right)) {
                accepted++;
                for (int j = 0; j < FRAMES; j++) {
                    assertTrue(Float.isFinite(left[j]) && Float.isFinite(right[j]), "payload " + i);
                }
            }
        }
        assertTrue(accepted > 100, "only " + accepted + " payloads got as far as the predictors");
    }
}
