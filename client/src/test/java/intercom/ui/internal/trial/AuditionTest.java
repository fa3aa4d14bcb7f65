package intercom.ui.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.ui.internal.trial.Audition.Version;
import intercom.wavelet.Overlap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AuditionTest {
    private static final short[] SOUND = CodingErrorTest.rumble(Sound.RATE);
    private static final CodecSettings CODEC =
            CodecSettings.DEFAULT.withBitrate(64).withOverlap(Overlap.FULL);

    @Test
    void theDifferenceIsTheCodedSoundLessTheOriginalAtTheGainThatItStates() {
        short[] original = Audition.of(Version.ORIGINAL, SOUND, CODEC).sound();
        short[] coded = Audition.of(Version.CODED, SOUND, CODEC).sound();
        Audition difference = Audition.of(Version.DIFFERENCE, SOUND, CODEC);

        assertThat(difference.gainDb()).isEqualTo(20);
        assertThat(coded).isNotEqualTo(original).hasSameSizeAs(original).hasSameSizeAs(difference.sound());
        assertThat(IntStream.range(1000, original.length - 1000))
                .allMatch(i -> original[i] == SOUND[CodingPass.FIRST_SAMPLE + i])
                .allMatch(i -> difference.sound()[i] == 10 * (coded[i] - original[i]));
        assertThat(original).startsWith(0, 0).endsWith(0, 0);
    }

    @Test
    void aLargeDifferenceIsRaisedLessAndALosslessOneIsSilent() {
        CodecSettings coarse = CODEC.withRate(new Rate.Step(30_000));
        assertThat(Audition.of(Version.DIFFERENCE, SOUND, coarse).gainDb()).isLessThan(6);
        assertThat(Audition.of(Version.DIFFERENCE, SOUND, CODEC.withRate(Rate.LOSSLESS))
                        .sound())
                .containsOnly(0);
    }
}
