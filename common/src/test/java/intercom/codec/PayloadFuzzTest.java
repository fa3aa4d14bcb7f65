package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadFuzzTest {
    private final Random random = new Random(7);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "tuning=snr",
                "entropy=huffman bitrate=48",
                "bitrate=24",
                "bitrate=96",
                "entropy=deflate",
                "lossless",
                "lossless entropy=huffman",
                "wavelet=int44 levels=3 overlap=full overlap-frames=64 band-steps=3,x",
                "chunk=64 overlap=redundant"
            })
    void mangledPayloadsAreRefusedWithoutATraceOrElseSoonForgotten(String changes) {
        fuzz(Coded.settings(changes), false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bitrate=24", "entropy=huffman bitrate=64"})
    void soAreThoseWithALongMemory(String changes) {
        fuzz(Coded.settings(changes), true);
    }

    private void fuzz(CodecSettings settings, boolean longMemory) {
        short[] music = Sounds.music(32_768);
        Coded coded = new Coded(settings, music, longMemory);
        List<byte[]> payloads = coded.payloads;
        Decoder fuzzed = new Decoder(settings.framing());
        Decoder spared = new Decoder(settings.framing());
        short[] heard = new short[2 * settings.chunkFrames()];
        short[] expected = heard.clone();
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] mangled = mangle(payloads.get(random.nextInt(payloads.size())));
            if (fuzzed.decode(mangled, mangled.length, heard)) {
                spared.decode(mangled, mangled.length, expected);
            } else {
                refused++;
            }
            assertThat(Arrays.equals(heard, expected))
                    .as("refused payloads change nothing")
                    .isTrue();
        }
        assertThat(refused).isPositive();

        short[] afterwards = new short[coded.delayed.length];
        for (int i = 0; i < payloads.size(); i++) {
            fuzzed.decode(payloads.get(i), payloads.get(i).length, heard);
            System.arraycopy(heard, 0, afterwards, i * heard.length, heard.length);
        }
        int half = music.length / 2;
        int late = half + 2 * settings.overlapDelayFrames();
        short[] original = Arrays.copyOfRange(music, half, 2 * half);
        assertThat(Sounds.snrDb(original, Arrays.copyOfRange(afterwards, late, late + half)))
                .isGreaterThanOrEqualTo(Sounds.snrDb(original, Arrays.copyOfRange(coded.output, half, 2 * half)) - 1);
    }

    private byte[] mangle(byte[] payload) {
        byte[] mangled =
                Arrays.copyOf(payload, random.nextBoolean() ? payload.length : random.nextInt(2 * payload.length));
        int from = random.nextInt(mangled.length + 1);
        switch (random.nextInt(3)) {
            case 0 -> Arrays.fill(mangled, from, mangled.length, (byte) 0xFF);
            case 1 -> {
                for (int i = from; i < mangled.length; i++) {
                    mangled[i] = (byte) random.nextInt();
                }
            }
            default -> {
                if (from < mangled.length) {
                    mangled[from] ^= (byte) (1 << random.nextInt(8));
                }
            }
        }
        return mangled;
    }

    @Test
    void anyHeaderIsMalformedOrNamesAFramingThatTakesIt() {
        int named = 0;
        byte[] payload = new byte[40];
        for (int i = 0; i < 3000; i++) {
            random.nextBytes(payload);
            int length = random.nextInt(payload.length);
            Framing framing = Framing.of(payload, length);
            if (framing != null && framing.delayFrames() < 5000) {
                Decoder decoder = new Decoder(framing);
                assertThat(decoder.accepts(payload, length)).as("%s", framing).isTrue();
                decoder.decode(payload, length, new short[2 * framing.chunkFrames()]);
                named++;
            }
        }
        assertThat(named).isGreaterThan(100);
    }
}
