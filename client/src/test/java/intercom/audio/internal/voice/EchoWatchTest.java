package intercom.audio.internal.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoWatchTest {
    private final Random random = new Random(1);

    /** The power of each 10 ms of something like speech. */
    private double[] syllables(double loudest, int seconds) {
        double[] powers = new double[100 * seconds];
        double level = 0;
        for (int i = 0; i < powers.length; i++) {
            level += 0.15 * (3 * random.nextGaussian() - level);
            powers[i] = loudest * Math.exp(2 * (level - 1));
        }
        return powers;
    }

    private boolean hearsNoEcho(double[] played, double echoShare, int lag, double[] voice) {
        EchoWatch watch = new EchoWatch();
        for (int i = lag; i < played.length; i++) {
            watch.played(played[i]);
            watch.heard(echoShare * played[i - lag] + voice[i] + 300 * random.nextDouble(0.8, 1.2));
        }
        return watch.hearsNoEcho();
    }

    @Test
    void headphonesAreNoticedEvenWhileBothTalk() {
        assertThat(hearsNoEcho(syllables(1e7, 20), 0, 0, syllables(0, 20))).isTrue();
        assertThat(hearsNoEcho(syllables(1e7, 20), 0, 0, syllables(1e7, 20))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1,1,0", "0.001,3,0", "0.1,30,1e7"})
    void anEchoIsHeardThoughFaintLateOrUnderAVoice(double share, int lag, double voice) {
        assertThat(hearsNoEcho(syllables(1e7, 20), share, lag, syllables(voice, 20)))
                .isFalse();
    }

    @Test
    void aShortQuietOrSteadySoundProvesNothing() {
        double[] steady = new double[6000];
        Arrays.fill(steady, 1e7);
        assertThat(hearsNoEcho(syllables(1e7, 10), 0, 0, syllables(0, 10))).isFalse();
        assertThat(hearsNoEcho(syllables(100, 60), 0, 0, syllables(0, 60))).isFalse();
        assertThat(hearsNoEcho(steady, 1, 0, syllables(0, 60))).isFalse();
    }
}
