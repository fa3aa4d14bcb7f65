package intercom.ui.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.ui.internal.trial.CodecTrial.Outcome;
import intercom.ui.internal.trial.CodecTrial.Plan;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MidSideGainTest {
    private static String gain(short[] sound, CodecSettings settings) {
        Map<String, CodingError> errors = new HashMap<>();
        for (String mode : Comparison.STEREO.choices(settings)) {
            Comparison.STEREO.with(settings, mode).ifPresent(each -> errors.put(mode, CodingError.of(sound, each)));
        }
        return MidSideGain.of(new Outcome(new Plan(Comparison.STEREO, settings, Map.of()), errors))
                .orElseThrow();
    }

    @Test
    void itGainsOnSoundInTheMiddleAndLosesOnSoundAtOneSide() {
        short[] sound = CodingErrorTest.rumble(Sound.RATE / 2);
        CodecSettings lossless = CodecSettings.DEFAULT.withRate(Rate.LOSSLESS);
        assertThat(gain(sound, CodecSettings.DEFAULT)).matches("Mid/side gains \\d+\\.\\d dB");
        assertThat(gain(sound, lossless)).matches("Mid/side saves (4\\d|50)% of the bits");

        for (int right = 1; right < sound.length; right += 2) {
            sound[right] = 0;
        }
        assertThat(gain(sound, CodecSettings.DEFAULT)).startsWith("Mid/side loses");
        assertThat(gain(sound, lossless)).endsWith("% more bits");
    }
}
