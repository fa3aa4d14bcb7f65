package intercom.call.internal.leg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.call.MemberMix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixingTest {
    private static final int FRAMES = 128;

    private final Limiter limiter = new Limiter();
    private final float[] mix = new float[2 * FRAMES];
    private final short[] out = new short[2 * FRAMES];

    @Test
    void oneVoicePassesBitForBitInTheSameBlock() {
        Random random = new Random(1);
        short[] voice = new short[2 * FRAMES];
        for (int i = 0; i < voice.length; i++) {
            voice[i] = (short) random.nextInt();
        }
        voice[0] = Short.MIN_VALUE;
        voice[1] = Short.MAX_VALUE;
        new Fader().add(voice, mix, FRAMES);
        limiter.limit(mix, out, FRAMES);
        assertThat(out).isEqualTo(voice);
    }

    @Test
    void sevenLoudVoicesAreTurnedDownWithoutDistortionAndTheGainComesBack() {
        double error = 0;
        for (int block = 0; block < 200; block++) {
            for (int i = 0; i < mix.length; i++) {
                mix[i] = (float) (7 * 30_000 * sine(block, i));
            }
            limiter.limit(mix, out, FRAMES);
            for (int i = 0; i < out.length; i++) {
                assertThat(Math.abs(out[i])).isLessThanOrEqualTo(block == 0 ? 32_768 : 31_000);
                error = Math.max(error, block < 4 ? 0 : Math.abs(out[i] - 31_000 * sine(block, i)));
            }
        }
        assertThat(error).isLessThan(31);

        Arrays.fill(mix, 1000);
        for (int block = 0; block < 250; block++) {
            limiter.limit(mix, out, FRAMES);
        }
        assertThat(out).containsOnly(1000);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, false, 500, 1500", "1, -1, false, 2000, 0", "2, 1, false, 0, 4000", "1, 0, true, 0, 0"})
    void aFaderGlidesToItsSetting(double volume, double pan, boolean muted, float left, float right) {
        short[] voice = new short[2 * 1024];
        for (int i = 0; i < voice.length; i++) {
            voice[i] = (short) (i % 2 == 0 ? 1000 : 3000);
        }
        Fader fader = new Fader();
        fader.add(voice, mix, FRAMES);
        fader.set(new MemberMix(volume, pan, muted));
        float[] faded = new float[voice.length];
        fader.add(voice, faded, 1024);

        assertThat(faded).endsWith(left, right);
        assertThat(faded[1]).isBetween(2970f, 3030f);
    }

    @Test
    void aMixBeyondTheControlsIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> MemberMix.PLAIN.withVolume(2.01));
        assertThatIllegalArgumentException().isThrownBy(() -> MemberMix.PLAIN.withPan(Double.NaN));
    }

    private static double sine(int block, int sample) {
        int frame = block * FRAMES + sample / 2;
        return Math.sin(2 * Math.PI * frame / 480);
    }
}
