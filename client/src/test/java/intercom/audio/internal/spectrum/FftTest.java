package intercom.audio.internal.spectrum;

import static intercom.audio.internal.spectrum.Spectrum.BINS;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FftTest {
    @Test
    void isTheFourierTransformAndItsInverse() {
        Random random = new Random(1);
        float[] sound = new float[SIZE];
        for (int i = 0; i < SIZE; i++) {
            sound[i] = random.nextFloat(-1, 1);
        }
        Fft fft = new Fft();
        Spectrum spectrum = new Spectrum();
        fft.forward(sound, spectrum);
        for (int k = 0; k < BINS; k++) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < SIZE; i++) {
                re += sound[i] * Math.cos(2 * Math.PI * k * i / SIZE);
                im -= sound[i] * Math.sin(2 * Math.PI * k * i / SIZE);
            }
            assertThat(Math.hypot(spectrum.re[k] - re, spectrum.im[k] - im)).isLessThan(1e-4);
        }
        float[] back = new float[SIZE];
        fft.inverse(spectrum, back);
        assertThat(back).containsExactly(sound, within(1e-5f));
    }
}
