package intercom.ui.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.wavelet.Overlap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodingErrorTest {
    private static final CodecSettings CODEC = CodecSettings.DEFAULT.withBitrate(96);

    /** Noise that falls with pitch, as voices and music do. */
    static short[] rumble(int frames) {
        Random random = new Random(1);
        short[] sound = new short[2 * frames];
        double low = 0;
        double lower = 0;
        for (int i = 0; i < sound.length; i += 2) {
            low += 0.1 * (20_000 * random.nextGaussian() - low);
            lower += 0.1 * (low - lower);
            Arrays.fill(sound, i, i + 2, (short) lower);
        }
        return sound;
    }

    @Test
    void withoutOverlapTheErrorIsLargerAndJumpsAtTheJoin() {
        short[] sound = rumble(2 * Sound.RATE);
        CodingError none = CodingError.of(sound, CODEC.withOverlap(Overlap.NONE));
        CodingError stream = CodingError.of(sound, CODEC);
        double peakDb = Collections.max(none.profile());
        assertThat(stream.decibels()).isLessThan(none.decibels()).isLessThan(-15);
        assertThat(peakDb).isGreaterThan(6);
        assertThat(none.profile().indexOf(peakDb)).isBetween(CodingError.PLACES / 2 - 1, CodingError.PLACES / 2);
        assertThat(Collections.max(stream.profile())).isLessThan(3);
    }

    @Test
    void losslessCodingHasNoErrorWhateverItsDelay() {
        CodingError error = CodingError.of(
                rumble(Sound.RATE / 2), CODEC.withRate(Rate.LOSSLESS).withOverlap(Overlap.FULL));
        assertThat(error.decibels()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(error.profile()).containsOnly(0.0);
    }

    @Test
    void aPauseDoesNotReplaceTheLastSpeech() {
        RecentSpeech speech = new RecentSpeech();
        short[] spoken = rumble(2 * Sound.RATE);
        speech.process(spoken, 2 * Sound.RATE, 0);
        speech.catchUp(false);
        assertThat(speech.take()).isEqualTo(spoken);
        speech.process(new short[2 * Sound.RATE], Sound.RATE, 0);
        speech.catchUp(false);
        assertThat(speech.isFresh()).isFalse();
        speech.process(rumble(2 * Sound.RATE), 2 * Sound.RATE, 0);
        speech.catchUp(true);
        assertThat(speech.isFresh()).as("while the user listens").isFalse();
        assertThat(speech.take()).isEqualTo(spoken);
    }
}
