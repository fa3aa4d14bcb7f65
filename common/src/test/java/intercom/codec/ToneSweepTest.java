package intercom.codec;

import static intercom.codec.Sounds.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.media.Preset;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A tone near the edge of a band lies in two bands, and its images cancel only if both are coded well. */
@Tag("slow")
class ToneSweepTest {
    private static final int FRAMES = RATE / 4;
    private static final int AMPLITUDE = 16_384;
    private static final int BAND_HZ = 3000;
    private static final int[] FROM_EDGE_HZ = {-100, 0, 100};
    private static final double THREE_DB = Math.sqrt(2);

    static Stream<Arguments> presetsAndLowestRates() {
        return Stream.concat(
                        Arrays.stream(Preset.values()).map(Preset::codec),
                        IntStream.of(16, 24, 32, 48, 64, 96, 112).mapToObj(CodecSettings.DEFAULT::withBitrate))
                .flatMap(settings -> Stream.of(Arguments.of(settings, false), Arguments.of(settings, true)));
    }

    @ParameterizedTest
    @MethodSource("presetsAndLowestRates")
    void aSteadyToneStaysOne(CodecSettings settings, boolean longMemory) {
        for (double hz : frequencies()) {
            IntToDoubleFunction tone = Sounds.tone(hz, AMPLITUDE);
            Coded coded = new Coded(settings, Sounds.of(FRAMES, tone, tone), longMemory);

            assertThat(coded.snrDb).as("SNR at %.0f Hz", hz).isGreaterThanOrEqualTo(10);
            assertThat(Sounds.peak(coded.output)).as("peak at %.0f Hz", hz).isLessThan((int) (THREE_DB * AMPLITUDE));
        }
    }

    @ParameterizedTest
    @MethodSource("presetsAndLowestRates")
    void aSweepKeepsItsLevelAcrossTheEdges(CodecSettings settings, boolean longMemory) {
        double hzPerSecond = 4000;
        IntToDoubleFunction sweep = frame -> AMPLITUDE * Math.sin(Math.PI * hzPerSecond * frame * frame / RATE / RATE);
        short[] sound = Sounds.of(5 * RATE, sweep, sweep);
        short[] heard = new Coded(settings, sound, longMemory).output;

        // The lowest rate has too few bits for a moving tone in two bands; see docs/benchmarks.md.
        double mostRatio = settings.rate().equals(new Rate.Bitrate(16)) ? 4 : 2;
        int piece = RATE / 20;
        for (int i = 0; i < sound.length / 2 / piece; i++) {
            assertThat(power(Coded.chunk(heard, i, piece)) / power(Coded.chunk(sound, i, piece)))
                    .as("power near %.0f Hz", hzPerSecond * i * piece / RATE)
                    .isBetween(1 / mostRatio, mostRatio);
        }
    }

    /** One from each kilohertz of the whole band, the lowest and highest, and those around every edge. */
    private static double[] frequencies() {
        Random random = new Random(32);
        DoubleStream drawn = IntStream.range(0, RATE / 2000).mapToDouble(khz -> 1000 * (khz + random.nextDouble()));
        DoubleStream edges = IntStream.range(1, RATE / 2 / BAND_HZ)
                .flatMap(edge -> IntStream.of(FROM_EDGE_HZ).map(offset -> edge * BAND_HZ + offset))
                .asDoubleStream();
        return Stream.of(drawn, edges, DoubleStream.of(20, 23_900))
                .flatMapToDouble(some -> some)
                .toArray();
    }

    private static double power(short[] sound) {
        return IntStream.range(0, sound.length)
                .mapToDouble(i -> sound[i] * sound[i])
                .sum();
    }
}
