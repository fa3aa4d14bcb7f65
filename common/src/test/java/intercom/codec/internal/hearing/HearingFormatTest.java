package intercom.codec.internal.hearing;

import static intercom.codec.CodecSettings.DEFAULT;
import static intercom.codec.Coded.chunk;
import static intercom.codec.Sounds.RATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import intercom.codec.Decoder;
import intercom.codec.Encoder;
import intercom.codec.Framing;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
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
        assertEquals(fingerprint, fingerprint(payloads), 0.2, settings);
    }

    /** The sound's product with fixed noise. Any change to it shows, but for a last bit rounded the other way. */
    static double fingerprint(String base64Payloads) {
        List<byte[]> payloads = Arrays.stream(base64Payloads.split(" "))
                .map(Base64.getDecoder()::decode)
                .toList();
        Framing framing = Objects.requireNonNull(Framing.of(payloads.get(0), payloads.get(0).length));
        Decoder decoder = new Decoder(framing);
        short[] heard = new short[2 * framing.chunkFrames()];
        Random random = new Random(1);
        double product = 0;
        for (byte[] bytes : payloads) {
            assertTrue(decoder.decode(bytes, bytes.length, heard));
            for (short sample : heard) {
                product += sample * random.nextGaussian();
            }
        }
        return product / Math.sqrt(heard.length * payloads.size());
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
