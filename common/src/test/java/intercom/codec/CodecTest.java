package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private static final String PLAIN = "wavelet=db5 levels=5 tuning=snr ";
    private static final short[] MUSIC = Sounds.music(20_480);

    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];

    @ParameterizedTest
    @CsvSource({"none, 0", "stream, 248", "full, 512", "redundant, 256", "trimmed, 256"})
    void anImpulseComesOutAfterTheStatedDelay(String overlap, int delayFrames) {
        CodecSettings settings = Coded.settings("wavelet=db5 levels=5 overlap=" + overlap);
        short[] impulse = Sounds.of(2048, frame -> frame == 640 ? 20_000 : 0, frame -> 0);
        short[] heard = new Coded(settings, impulse).delayed;

        assertThat(IntStream.range(0, heard.length).filter(i -> Math.abs(heard[i]) > 10_000))
                .containsExactly(2 * (640 + delayFrames));
        assertThat(settings.overlapDelayFrames()).isEqualTo(delayFrames);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "overlap=full",
                "overlap=none entropy=huffman",
                "overlap=redundant entropy=deflate",
                "wavelet=cdf97 stereo=none",
                "wavelet=sym12 chunk=64 stereo=mst32",
                "levels=0 chunk=2048"
            })
    void aTinyStepGivesTheInputBack(String settings) {
        for (short[] sound : List.of(MUSIC, Sounds.oppositePhase(4096))) {
            assertThat(new Coded("step=0.001 " + settings, sound).output).isEqualTo(sound);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "chunk=64 overlap=full",
                "chunk=2048 overlap=redundant",
                "overlap=none stereo=none",
                "stereo=mst16",
                "entropy=huffman",
                "entropy=deflate",
                "wavelet=int-haar levels=8",
                "wavelet=int22 levels=5",
                "wavelet=int42 stereo=mst32",
                "wavelet=int44 chunk=1024 levels=10",
                "levels=0"
            })
    void losslessIsExact(String settings) {
        short[] constant = Sounds.of(4096, frame -> Short.MIN_VALUE, frame -> Short.MAX_VALUE);
        for (short[] sound : List.of(MUSIC, Sounds.fullScaleNoise(8192), Sounds.oppositePhase(8192), constant)) {
            assertThat(new Coded("lossless " + settings, sound).output).isEqualTo(sound);
        }
    }

    @Test
    void losslessPredictsTonesAndHardlyGrowsNoise() {
        short[] tones = Sounds.of(8192, Sounds.tone(1000, 20_000), Sounds.tone(9000, 20_000));
        assertThat(new Coded("lossless", tones).kbps()).isLessThan(0.6 * 1536);
        assertThat(new Coded("lossless", Sounds.fullScaleNoise(8192)).kbps()).isLessThan(1.05 * 1536);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wavelet=db5", "wavelet=cdf97", "wavelet=int42"})
    void errorIsThatOfAUniformQuantiserWhateverTheGains(String wavelet) {
        double snrOfRounding = 20 * Math.log10(65_536.0 / 64);
        assertThat(new Coded("step=64 " + wavelet, Sounds.fullScaleNoise(16_384)).snrDb)
                .isCloseTo(snrOfRounding, within(0.3));
    }

    @Test
    void eachStageGains() {
        String fixed = "tuning=snr bitrate=192 ";
        double samples = new Coded(fixed + "levels=0", MUSIC).snrDb;
        double alone = new Coded(fixed + "levels=5 overlap=none", MUSIC).snrDb;
        double overlapped = new Coded(fixed + "levels=5", MUSIC).snrDb;
        assertThat(alone).isGreaterThan(samples + 10);
        assertThat(overlapped).isGreaterThan(alone + 0.5);
    }

    @Test
    void entropyCodersDifferOnlyInSize() {
        Coded range = new Coded(PLAIN + "step=100", MUSIC);
        Coded huffman = new Coded(PLAIN + "step=100 entropy=huffman", MUSIC);
        Coded deflate = new Coded(PLAIN + "step=100 entropy=deflate", MUSIC);
        assertThat(range.output).isEqualTo(huffman.output).isEqualTo(deflate.output);
        assertThat(huffman.kbps()).isStrictlyBetween(range.kbps(), deflate.kbps());
    }

    @Test
    void mst16DropsOneBitOfTheLeftChannel() {
        short[] halved = new Coded(PLAIN + "step=0.01 stereo=mst16", MUSIC).output;
        for (int i = 0; i < MUSIC.length; i += 2) {
            int mid = (MUSIC[i] + MUSIC[i + 1]) >> 1;
            int side = (MUSIC[i] - MUSIC[i + 1]) >> 1;
            assertThat(new int[] {halved[i], halved[i + 1]}).containsExactly(mid + side, mid - side);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {PLAIN + "step=8", "lossless"})
    void autoStereoIsAsCheapAsTheBetterMode(String settings) {
        short[] mono = Sounds.mono(MUSIC);
        short[] leftOnly = Sounds.of(MUSIC.length / 2, frame -> MUSIC[2 * frame], frame -> 0);
        assertThat(new Coded(settings, mono).kbps())
                .isLessThan(0.57 * new Coded(settings + " stereo=none", mono).kbps());
        assertThat(new Coded(settings, leftOnly).kbps())
                .isLessThan(0.6 * new Coded(settings + " stereo=mst32", leftOnly).kbps());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bitrate=32", PLAIN})
    void aLeftOnlySoundStaysLeft(String settings) {
        short[] heard = new Coded(settings, Sounds.of(MUSIC.length / 2, frame -> MUSIC[2 * frame], frame -> 0)).output;
        assertThat(IntStream.range(0, heard.length / 2)
                        .map(frame -> Math.abs(heard[2 * frame + 1]))
                        .max()
                        .orElseThrow())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"'', 3", "chunk=64, 3", "lossless, 2", "levels=5 step=1, 2", "entropy=deflate, 1"})
    void silenceCostsAlmostNothing(String settings, int mostBytes) {
        Coded silence = new Coded(settings, new short[8192]);
        assertThat(silence.output).containsOnly(0);
        assertThat(silence.payloads).allSatisfy(bytes -> assertThat(bytes).hasSizeLessThanOrEqualTo(mostBytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bitrate=256", PLAIN + "step=2000", "stereo=mst16"})
    void overshootSaturatesAndNeverWraps(String settings) {
        short[] loud = Sounds.of(8192, Sounds.tone(300, 90_000), Sounds.tone(300, -90_000));
        short[] heard = new Coded(settings, loud).output;
        assertThat(IntStream.range(0, loud.length)
                        .map(i -> Math.abs(loud[i] - heard[i]))
                        .max()
                        .orElseThrow())
                .isLessThan(8000);
    }

    @Test
    void bandStepsDropAndCoarsenBands() {
        short[] low = Sounds.of(8192, Sounds.tone(200, 8000), Sounds.tone(200, 8000));
        short[] high = Sounds.of(8192, Sounds.tone(20_000, 8000), Sounds.tone(20_000, 8000));
        assertThat(new Coded(PLAIN + "step=1 band-steps=1,1,1,1,1,x", low).snrDb)
                .isGreaterThan(40);
        assertThat(new Coded(PLAIN + "step=1 band-steps=1,1,1,1,1,x", high).snrDb)
                .isLessThan(0.1);
        assertThat(new Coded(PLAIN + "step=10 band-steps=4,4,4,4,4,4", MUSIC).snrDb)
                .isCloseTo(new Coded(PLAIN + "step=40", MUSIC).snrDb, within(0.05));
    }

    @Test
    void settingsOfOneFramingChangeBetweenChunksUnannounced() {
        List<String> changes = List.of("bitrate=384", "entropy=huffman", "step=4 stereo=mst16", "", "tuning=snr");
        CodecSettings base = Coded.settings("levels=5");
        Encoder encoder = new Encoder(base, Sounds.RATE);
        Decoder decoder = new Decoder(base.framing());
        short[] heard = new short[MUSIC.length];
        for (int i = 0; i < MUSIC.length / 512; i++) {
            encoder.change(Coded.settings("levels=5 " + changes.get(i / 3 % changes.size())));
            short[] chunk = Coded.chunk(MUSIC, i, 256);
            assertThat(decoder.decode(payload, encoder.encode(chunk, payload), chunk))
                    .isTrue();
            System.arraycopy(chunk, 0, heard, i * 512, 512);
        }
        short[] aligned = Arrays.copyOfRange(heard, 2 * base.overlapDelayFrames(), heard.length);

        assertThat(Sounds.snrDb(Arrays.copyOf(MUSIC, aligned.length), aligned)).isGreaterThan(20);
        assertThatIllegalArgumentException().isThrownBy(() -> encoder.change(Coded.settings("overlap=full")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", PLAIN, "entropy=huffman", "entropy=deflate", "lossless"})
    void bothEndsKnowWhatEachBandCost(String changes) {
        CodecSettings settings = Coded.settings(changes);
        Encoder encoder = new Encoder(settings, Sounds.RATE);
        Decoder decoder = new Decoder(settings.framing());
        int length = 0;
        for (int i = 0; i < 10; i++) {
            length = encoder.encode(Coded.chunk(MUSIC, i, 256), payload);
            decoder.decode(payload, length, new short[512]);
        }
        int[] sent = IntStream.range(0, encoder.bands().count())
                .map(encoder::bandBits)
                .toArray();

        assertThat(IntStream.range(0, sent.length).map(decoder::bandBits).toArray())
                .isEqualTo(sent);
        assertThat(IntStream.of(sent).sum()).isBetween(6 * length, 8 * length + 8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                PLAIN,
                "overlap=full entropy=huffman",
                "entropy=deflate band-steps=1,2",
                "lossless",
                "bitrate=40 chunk=256"
            })
    void codingAndConcealingAllocateNothing(String changes) {
        CodecSettings settings = Coded.settings(changes);
        Encoder encoder = new Encoder(settings, Sounds.RATE);
        Decoder decoder = new Decoder(settings.framing());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        short[] chunk = new short[512];
        int chunksThatAllocated = 0;
        for (int i = 0; i < MUSIC.length / 512; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            encoder.change(settings);
            System.arraycopy(MUSIC, i * 512, chunk, 0, 512);
            decoder.decode(payload, encoder.encode(chunk, payload), chunk);
            decoder.conceal(MUSIC, chunk);
            chunksThatAllocated += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
        }
        // Loading classes and resolving their constants allocates, once.
        assertThat(chunksThatAllocated).isLessThan(15);
    }
}
