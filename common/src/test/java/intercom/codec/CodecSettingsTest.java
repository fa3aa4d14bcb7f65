package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wavelet=db5 levels=7 overlap=full                  | at most 6 levels
            wavelet=db20 levels=5 overlap=redundant            | at most 3 levels
            levels=7 chunk=64                                  | at most 6 levels
            levels=5 overlap=full overlap-frames=48            | multiple of 32
            overlap=full overlap-frames=512                    | 0 to 256 frames
            levels=9 bitrate=32                                | at most 8 levels
            levels=-1                                          | 0 to 10
            chunk=100                                          | 64, 128, 256
            chunk=many                                         | whole number
            bitrate=15                                         | 16 to 768
            bitrate=769                                        | 16 to 768
            step=0                                             | above 0
            step=NaN                                           | above 0
            step=1 bitrate=64                                  | only one
            lossless wavelet=db5                               | int-haar
            lossless overlap=trimmed                           | cannot be lossless
            lossless overlap=full overlap-frames=8             | at least 48
            lossless band-steps=1,2                            | no steps
            levels=1 band-steps=1,1,1                          | 2 bands
            band-steps=1,,2                                    | not a band step
            band-steps=1,0                                     | above 0
            stereo=surround                                    | none, mst32, mst16, auto
            colour=red                                         | unknown codec setting
            """)
    void refusalsSayWhatWouldWork(String changes, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Coded.settings(changes))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "lossless",
                "step=0.5 chunk=2048 entropy=huffman tuning=snr overlap=none",
                "wavelet=int62 levels=10 chunk=1024 lossless stereo=none",
                "wavelet=bior4.4 overlap=full overlap-frames=64 band-steps=1,2.5,x"
            })
    void textAndPayloadsBothGiveTheSettingsBack(String changes) {
        CodecSettings settings = Coded.settings(changes);
        CodecSettings other = Coded.settings("wavelet=haar levels=2 band-steps=3 overlap=trimmed overlap-frames=8");
        byte[] payload = new Coded(settings, Sounds.music(100)).payloads.get(0);

        assertThat(CodecText.apply(other, CodecText.of(settings))).isEqualTo(settings);
        assertThat(Framing.of(payload, payload.length)).isEqualTo(settings.framing());
        assertThat(new Decoder(other.framing()).accepts(payload, payload.length))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"16, 1024", "32, 1024", "48, 512", "64, 512", "96, 512", "112, 256", "768, 256"})
    void theChunkFollowsTheBitrateUnlessItIsNamed(int kbps, int frames) {
        CodecSettings named = Coded.settings("chunk=128").withBitrate(kbps);

        assertThat(CodecSettings.DEFAULT.withBitrate(24).withBitrate(kbps).chunkFrames())
                .isEqualTo(frames);
        assertThat(named.chunkFrames()).isEqualTo(128);
        assertThat(CodecText.apply(named, Map.of("chunk", "auto")))
                .isEqualTo(named.withAutomaticChunk())
                .isEqualTo(CodecSettings.DEFAULT.withBitrate(kbps));
    }

    @Test
    void goingLosslessSetsAsideWhatCannotBe() {
        CodecSettings lossy = Coded.settings("wavelet=db8 band-steps=1,2 chunk=512");
        assertThat(CodecText.apply(lossy, Map.of("lossless", ""))).isEqualTo(Coded.settings("lossless chunk=512"));
    }

    @Test
    void namingHalfOfATransformPicksAWorkingOtherHalf() {
        assertThat(Coded.settings("levels=3").transform()).isEqualTo(new Transform.Dyadic(Wavelet.DB5, 3));
        assertThat(Coded.settings("wavelet=sym8").transform()).isEqualTo(new Transform.Dyadic(Wavelet.SYM8, 5));
        assertThat(Coded.settings("wavelet=db20 overlap=full").transform())
                .isEqualTo(new Transform.Dyadic(Wavelet.DB20, 3));
        assertThat(Coded.settings("lossless levels=4").transform()).isEqualTo(new Transform.Dyadic(Wavelet.INT62, 4));
    }

    @Test
    void withoutTheHearingCoderTheDefaultIsThePlainTransform() {
        assertThat(Coded.settings("tuning=snr").framing())
                .isEqualTo(Coded.settings("wavelet=db5 levels=5").framing());
        assertThat(Coded.settings("step=2 chunk=64 overlap=full").framing().transform())
                .isEqualTo(new Transform.Dyadic(Wavelet.DB5, 4));
    }

    @Test
    void theDefaultTransformAdaptsToEveryChunkAndOverlap() {
        short[] music = Sounds.music(8192);
        for (int frames = Framing.MIN_CHUNK_FRAMES; frames <= Framing.MAX_CHUNK_FRAMES; frames *= 2) {
            for (Overlap overlap : Overlap.values()) {
                CodecSettings settings =
                        CodecSettings.DEFAULT.withChunkFrames(frames).withOverlap(overlap);
                assertThat(new Coded(settings, music).snrDb).as("%s", settings).isGreaterThan(10);
            }
        }
    }
}
