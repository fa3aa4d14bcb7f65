package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateControlTest {
    private static final int FRAMES = 72_000;
    private static final Random HISS = new Random(3);
    private static final Map<String, short[]> SOUNDS = Map.of(
            "music", Sounds.music(FRAMES),
            "noise", Sounds.fullScaleNoise(FRAMES),
            "bursts",
                    Sounds.of(
                            FRAMES,
                            frame -> HISS.nextGaussian() * (frame / 3000 % 3 == 0 ? 9000 : 200),
                            frame -> HISS.nextGaussian() * 200));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "tuning=snr levels=5",
                "entropy=huffman",
                "entropy=deflate",
                "chunk=64",
                "chunk=2048",
                "chunk=2048 tuning=snr",
                "overlap=redundant"
            })
    @Tag("slow")
    void everySecondIsWithinThreePercent(String changes) {
        for (int kbps : new int[] {16, 128, 768}) {
            CodecSettings settings = Coded.settings("chunk=256 " + changes).withBitrate(kbps);
            int second = Sounds.RATE / settings.chunkFrames();
            SOUNDS.forEach((name, sound) -> {
                for (Coded coded : List.of(new Coded(settings, sound), new Coded(settings, sound, true))) {
                    int first = settings.overlap().extendsChunks() ? 1 : 0;
                    for (int from = first; from + second <= FRAMES / settings.chunkFrames(); from++) {
                        assertThat(coded.kbps(from, second))
                                .as("%s from chunk %d", name, from)
                                .isCloseTo(kbps, withinPercentage(3));
                    }
                }
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "tuning=snr"})
    void aNewRateIsInForceAtOnce(String changes) {
        CodecSettings settings = Coded.settings(changes);
        Encoder encoder = new Encoder(settings, Sounds.RATE);
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        int chunk = 0;
        for (int kbps : new int[] {384, 64, 768, 128}) {
            encoder.change(settings.withBitrate(kbps));
            int bytes = 0;
            for (int i = 0; i < 30; i++) {
                int length = encoder.encode(Coded.chunk(SOUNDS.get("noise"), chunk++, 256), payload);
                bytes += i >= 1 && i < 7 ? length : 0;
            }
            assertThat(bytes * 8 / 32.0)
                    .as("kbit/s in the 32 ms after the first chunk")
                    .isCloseTo(kbps, withinPercentage(25));
        }
    }
}
