package intercom.audio.internal.roundtrip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Sound;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundTripProbeTest {
    private static final int PLAY_BLOCK = 96;
    private static final int HEAR_BLOCK = 128;

    /** A frame is heard {@code frames} after it was due to be played, in a noisy room with a wall and jittery threads. */
    private static OptionalDouble measure(int frames, double gain, double hum) {
        Random random = new Random(1);
        RoundTripProbe probe = new RoundTripProbe(0);
        double[] room = new double[4 * Sound.RATE];
        short[] block = Sound.newBlock();
        for (int now = 0; !probe.isFinished(); now++) {
            long nanos = now * 1_000_000_000L / Sound.RATE + random.nextInt(1_000_000);
            if (now % PLAY_BLOCK == 0) {
                probe.play(block, PLAY_BLOCK, nanos);
                for (int i = 0; i < PLAY_BLOCK; i++) {
                    room[now + i + frames] += gain * block[2 * i];
                    room[now + i + frames + 700] += gain * block[2 * i] / 2;
                }
            }
            if (now % HEAR_BLOCK == 0 && now > 0) {
                for (int i = 0; i < 2 * HEAR_BLOCK; i++) {
                    int frame = now - HEAR_BLOCK + i / 2;
                    block[i] = (short) (room[frame] + 300 * random.nextGaussian() + hum * Math.sin(0.13 * frame));
                }
                probe.hear(block, HEAR_BLOCK, nanos);
            }
        }
        return RoundTripProbe.agreedMs(probe.tripsMs());
    }

    @ParameterizedTest
    @CsvSource({"240,1", "1680,-0.02", "24000,0.3"})
    @Tag("slow")
    void theRoundTripIsFoundWithinATenthOfAMillisecond(int frames, double gain) {
        assertThat(measure(frames, gain, 0)).hasValueCloseTo(Sound.toMs(frames), within(0.1));
    }

    @Test
    void oneUpsetSweepIsOutvotedButTwoAreNot() {
        assertThat(RoundTripProbe.agreedMs(new double[] {20, 20.5, 45})).hasValue(20.5);
        assertThat(RoundTripProbe.agreedMs(new double[] {20, 30, 45})).isEmpty();
        assertThat(RoundTripProbe.agreedMs(new double[] {20})).isEmpty();
    }

    @Test
    void noiseAndHumAreNoMeasurement() {
        assertThat(measure(240, 0, 0)).isEmpty();
        assertThat(measure(240, 0, 8000)).isEmpty();
    }
}
