package intercom.codec;

import static intercom.codec.CodecSettings.DEFAULT;
import static intercom.codec.Coded.chunk;
import static intercom.codec.Sounds.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongMemoryTest {
    private static final short[] ORGAN = Sounds.organ(RATE);
    private static final int RESTART_FRAMES = 16_384;

    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];

    @ParameterizedTest
    @ValueSource(ints = {32, 64, 96})
    void itFollowsManySteadyTonesMoreClosely(int kbps) {
        CodecSettings settings = DEFAULT.withBitrate(kbps);
        assertThat(new Coded(settings, ORGAN, true).snrDb).isGreaterThan(new Coded(settings, ORGAN).snrDb + 2);
    }

    @Test
    void qualityRisesWithTheRate() {
        assertThat(IntStream.of(16, 32, 64, 128, 256, 512, 768)
                        .mapToDouble(kbps -> new Coded(DEFAULT.withBitrate(kbps), ORGAN, true).snrDb)
                        .toArray())
                .isSorted();
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 64, 192})
    void monoStaysMonoAndASoundOnOneSideStaysThere(int kbps) {
        short[] mono = new Coded(DEFAULT.withBitrate(kbps), Sounds.mono(ORGAN), true).output;
        assertThat(mono).isEqualTo(Sounds.mono(mono));

        short[] onTheRight = Sounds.of(RATE, frame -> 0, frame -> ORGAN[2 * frame]);
        assertThat(Sounds.mono(new Coded(DEFAULT.withBitrate(kbps), onTheRight, true).output))
                .containsOnly(0);
    }

    @Test
    void fullScaleNoiseSurvives() {
        assertThat(new Coded(DEFAULT.withBitrate(768), Sounds.oppositePhase(RATE / 4), true).snrDb)
                .isGreaterThan(40);
        assertThat(new Coded(DEFAULT.withBitrate(384), Sounds.fullScaleNoise(RATE / 4), true).snrDb)
                .isGreaterThan(15);
    }

    @ParameterizedTest
    @EnumSource(names = {"V1", "V2"})
    void olderFormatsHaveNone(PayloadFormat format) {
        CodecSettings settings = DEFAULT.withBitrate(64).withFormat(format);
        assertThat(new Coded(settings, ORGAN, true).output).isEqualTo(new Coded(settings, ORGAN).output);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 64, 192})
    void aLossIsForgottenAtTheNextRestart(int kbps) {
        CodecSettings settings = DEFAULT.withBitrate(kbps);
        Coded coded = new Coded(settings, ORGAN, true);
        short[] heard = heard(settings, coded.payloads, i -> i == 4);

        assertThat(snrDb(heard, RESTART_FRAMES / 2, RESTART_FRAMES)).isLessThan(10);
        assertThat(snrDb(heard, RESTART_FRAMES + 256, RATE))
                .isGreaterThan(snrDb(coded.output, RESTART_FRAMES + 256, RATE) - 0.5);
    }

    @Test
    void aLossJustBeforeARestartLeavesNoTraceAfterIt() {
        // A sudden rise is what a decoder that is still recovering would turn down.
        short[] sound = ORGAN.clone();
        for (int i = 0; i < 2 * RESTART_FRAMES; i++) {
            sound[i] = (short) (sound[i] / 30);
        }
        Coded coded = new Coded(DEFAULT.withBitrate(384), sound, true);
        short[] heard = heard(DEFAULT, coded.payloads, i -> i == RESTART_FRAMES / 256 - 1);
        assertThat(snrDb(heard, RESTART_FRAMES + 256, RATE))
                .isGreaterThan(snrDb(coded.output, RESTART_FRAMES + 256, RATE) - 0.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 17, 64})
    void lossesNeverRingUpIntoABlastEvenIfEveryRestartIsAmongThem(int period) {
        short[] sound = Sounds.organ(3 * RATE);
        short[] heard = heard(DEFAULT, new Coded(DEFAULT, sound, true).payloads, i -> i % period == 0);
        assertThat(Sounds.peak(heard)).isLessThan(2 * Sounds.peak(sound));
    }

    @Test
    void theChunksOfASilenceMayBeLeftOut() {
        Encoder encoder = new Encoder(DEFAULT, RATE);
        encoder.setLongMemory(true);
        Decoder whole = new Decoder(DEFAULT.framing());
        Decoder sparing = new Decoder(DEFAULT.framing());
        short[] expected = new short[512];
        short[] heard = new short[512];
        for (int i = 0; i < 60; i++) {
            int length = encoder.encode(i >= 20 && i < 40 ? new short[512] : chunk(ORGAN, i, 256), payload);
            whole.decode(payload, length, expected);
            if (i < 25 || i >= 40) {
                sparing.decode(payload, length, heard);
                assertThat(heard).as("chunk %d", i).isEqualTo(expected);
            }
        }
    }

    @Test
    void aPayloadIsParsedWithoutThoseBeforeItEvenIfItsLowestBandIsEmpty() {
        CodecSettings settings = Coded.settings("bitrate=48 band-steps=x,1,x,x,x,x,x,x");
        // This puts the partials on both sides of 3 kHz.
        short[] sound = Sounds.of(RATE / 4, frame -> ORGAN[2 * frame] * Math.cos(Math.PI * frame / 8), frame -> 0);
        Decoder running = new Decoder(settings.framing());
        short[] heard = new short[2 * settings.chunkFrames()];
        for (byte[] each : new Coded(settings, sound, true).payloads) {
            Decoder fresh = new Decoder(settings.framing());
            assertThat(fresh.decode(each, each.length, heard)).isTrue();
            running.decode(each, each.length, heard);
            assertThat(fresh.bandBits(1)).isEqualTo(running.bandBits(1));
        }
    }

    @Test
    void memoryAndEffortCanChangeWithoutAClick() {
        Encoder encoder = new Encoder(DEFAULT, RATE);
        Decoder decoder = new Decoder(DEFAULT.framing());
        short[] heard = new short[512];
        for (int i = 0; i < 180; i++) {
            encoder.setLongMemory(i / 13 % 2 == 0);
            encoder.setEffort(List.of(Effort.values()).get(i / 20 % 3));
            decoder.decode(payload, encoder.encode(chunk(ORGAN, i, 256), payload), heard);
            int start = 2 * (256 * i - DEFAULT.overlapDelayFrames());
            if (i > 2) {
                assertThat(Sounds.snrDb(Arrays.copyOfRange(ORGAN, start, start + 512), heard))
                        .as("chunk %d", i)
                        .isGreaterThan(20);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 192})
    void aStreamWithAShortMemoryCanBeJoinedFromOneWithALong(int kbps) {
        CodecSettings settings = DEFAULT.withBitrate(kbps);
        List<byte[]> joined = new ArrayList<>(new Coded(settings, ORGAN).payloads);
        Collections.copy(joined, new Coded(settings, ORGAN, true).payloads.subList(0, 20));
        int join = 20 * settings.chunkFrames();

        assertThat(snrDb(heard(settings, joined, i -> false), join - 256, join + 256))
                .isGreaterThan(12);
    }

    /** Lined up with the input. A lost chunk is guessed to be silent. */
    private static short[] heard(CodecSettings settings, List<byte[]> payloads, IntPredicate lost) {
        Decoder decoder = new Decoder(settings.framing());
        int delaySamples = 2 * settings.overlapDelayFrames();
        short[] chunk = new short[2 * settings.chunkFrames()];
        short[] heard = new short[payloads.size() * chunk.length];
        for (int i = 0; i < payloads.size(); i++) {
            if (lost.test(i)) {
                decoder.conceal(new short[chunk.length + delaySamples], chunk);
            } else {
                decoder.decode(payloads.get(i), payloads.get(i).length, chunk);
            }
            System.arraycopy(chunk, 0, heard, i * chunk.length, chunk.length);
        }
        return Arrays.copyOfRange(heard, delaySamples, heard.length);
    }

    private static double snrDb(short[] heard, int fromFrame, int toFrame) {
        return Sounds.snrDb(
                Arrays.copyOfRange(ORGAN, 2 * fromFrame, 2 * toFrame),
                Arrays.copyOfRange(heard, 2 * fromFrame, 2 * toFrame));
    }
}
