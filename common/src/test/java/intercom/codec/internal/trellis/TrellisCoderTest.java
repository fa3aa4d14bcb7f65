package intercom.codec.internal.trellis;

import static intercom.codec.CodecSettings.DEFAULT;
import static intercom.codec.Coded.chunk;
import static intercom.codec.Sounds.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.BadGuesses;
import intercom.codec.CodecSettings;
import intercom.codec.Coded;
import intercom.codec.Decoder;
import intercom.codec.Encoder;
import intercom.codec.Fingerprint;
import intercom.codec.Sounds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrellisCoderTest {
    private static final short[] MUSIC = Sounds.music(RATE / 2);

    /** Stored files hold payloads like these. If this fails, add a new coding; never replace the fixture. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(
            resources = {"/intercom/codec/low-rate-v2.csv", "/intercom/codec/trellis-v3.csv"},
            maxCharsPerColumn = 20_000)
    void storedPayloadsDecodeAsTheyDid(String settings, double fingerprint, String payloads) {
        assertThat(Fingerprint.of(payloads)).as(settings).isBetween(fingerprint - 0.2, fingerprint + 0.2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chunk=256 bitrate=40",
                "chunk=2048",
                "overlap=none",
                "overlap=redundant",
                "overlap=trimmed",
                "overlap=full",
                "stereo=none",
                "stereo=mst16",
                "entropy=huffman",
                "entropy=deflate",
                "band-steps=1,2,x",
                "wavelet=db5 levels=5",
                "wavelet=int42 levels=4",
                "wavelet=cdf97 levels=0",
                "wavelet=haar levels=10 chunk=2048"
            })
    void everySettingFollowsTheWaveform(String changes) {
        CodecSettings settings = Coded.settings("bitrate=96 " + changes);
        assertThat(new Coded(settings, MUSIC).snrDb).isGreaterThan(10);
        assertThat(new Coded(settings, MUSIC, true).snrDb).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8_000, 44_100, 192_000, 2_000_000})
    void payloadsDecodeAtAnySampleRate(int sampleRate) {
        CodecSettings settings = DEFAULT.withBitrate(32);
        Encoder encoder = new Encoder(settings, sampleRate);
        Decoder decoder = new Decoder(settings.framing());
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        for (int i = 0; i < 10; i++) {
            short[] chunk = chunk(MUSIC, i, settings.chunkFrames());
            assertThat(decoder.decode(payload, encoder.encode(chunk, payload), chunk))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void theWaveformIsNearerThanReleaseOnesByDefault(int kbps) {
        CodecSettings settings = DEFAULT.withBitrate(kbps);
        assertThat(new Coded(settings, MUSIC).snrDb)
                .isGreaterThan(new Coded(settings.withChunkFrames(256).forRelease1(), MUSIC).snrDb);
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 64})
    void silenceAfterSoundIsSilentAndCostsOnlyTheHeader(int kbps) {
        CodecSettings settings = DEFAULT.withBitrate(kbps);
        Coded coded = new Coded(settings, Arrays.copyOf(MUSIC, 2 * MUSIC.length));
        int quiet = MUSIC.length / 2 / settings.chunkFrames() + 3;

        assertThat(coded.payloads.stream().skip(quiet)).isNotEmpty().allMatch(bytes -> bytes.length == 1);
        assertThat(Arrays.copyOfRange(coded.output, 2 * quiet * settings.chunkFrames(), coded.output.length))
                .containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 64})
    void aLossIsForgottenWithinFiftyMillisecondsEvenWithNoGuess(int kbps) {
        CodecSettings settings = DEFAULT.withBitrate(kbps);
        int frames = settings.chunkFrames();
        short[] sound = Sounds.music(2 * RATE);
        List<byte[]> payloads = new Coded(settings, sound).payloads;
        Decoder whole = new Decoder(settings.framing());
        Decoder lossy = new Decoder(settings.framing());
        short[] unharmed = new short[2 * frames];
        short[] heard = new short[2 * frames];
        int recovered = 1 + RATE / 20 / frames;
        int period = recovered + 2;
        for (int i = 0; i < payloads.size() - 2; i++) {
            byte[] payload = payloads.get(i);
            whole.decode(payload, payload.length, unharmed);
            if (i % period == 0) {
                lossy.conceal(new short[2 * (frames + settings.overlapDelayFrames())], heard);
            } else {
                lossy.decode(payload, payload.length, heard);
            }
            if (i % period >= recovered) {
                // The two decoders fill in different noise from here on, so each is held against the sound.
                int start = 2 * (i * frames - settings.overlapDelayFrames());
                short[] sent = Arrays.copyOfRange(sound, start, start + 2 * frames);
                assertThat(Sounds.snrDb(sent, heard)).as("chunk %d", i).isGreaterThan(Sounds.snrDb(sent, unharmed) - 2);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"24, 0.05", "24, 0.3", "24, 0.6", "64, 0.05", "64, 0.3", "64, 0.6"})
    void badGuessesNeverRingUpIntoABlast(int kbps, double lossShare) {
        assertThat(BadGuesses.peak(DEFAULT.withBitrate(kbps), 3 * RATE, lossShare))
                .isLessThan(3 * BadGuesses.CHORD_PEAK);
    }

    @Test
    void aRateThatCrossesBetweenTheCodersLeavesNoClick() {
        CodecSettings settings = DEFAULT.withChunkFrames(512);
        Encoder encoder = new Encoder(settings, RATE);
        Decoder decoder = new Decoder(settings.framing());
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        IntToDoubleFunction chord = frame -> Sounds.tone(217, 6000).applyAsDouble(frame)
                + Sounds.tone(1349, 6000).applyAsDouble(frame);
        short[] sound = Sounds.of(RATE / 2, chord, chord);
        short[] heard = new short[1024];
        for (int i = 0; i < 40; i++) {
            encoder.change(settings.withBitrate(i / 10 % 2 == 0 ? 128 : 120));
            decoder.decode(payload, encoder.encode(chunk(sound, i, 512), payload), heard);
            int start = 2 * (512 * i - settings.overlapDelayFrames());
            if (i > 2) {
                assertThat(Sounds.snrDb(Arrays.copyOfRange(sound, start, start + 1024), heard))
                        .as("chunk %d", i)
                        .isGreaterThan(25);
            }
        }
    }

    @Test
    void everyStateOfTheTrellisCanBeReachedInThreeValues() {
        for (int from = 0; from < Trellis.STATES; from++) {
            int state = from;
            assertThat(IntStream.range(0, 8)
                            .map(path -> Trellis.next(Trellis.next(Trellis.next(state, path), path >> 1), path >> 2)))
                    .doesNotHaveDuplicates();
        }
    }
}
