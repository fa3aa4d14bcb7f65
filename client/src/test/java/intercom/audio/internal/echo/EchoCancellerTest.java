package intercom.audio.internal.echo;

import static intercom.audio.Signals.levelDb;
import static intercom.audio.Signals.scaled;
import static intercom.audio.Signals.sum;
import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.MadeUpRoom;
import intercom.audio.MadeUpSpeech;
import intercom.audio.Signals;
import intercom.internal.Pcm16;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The subtraction by itself, whose faults the gains would hide by turning the near voice down. */
class EchoCancellerTest {
    private static final double SECONDS = 8;

    @ParameterizedTest
    @CsvSource({"0,-200,20", "100,-200,20", "-300,-200,20", "0,-26,12"})
    @Tag("slow")
    void itLearnsARoomThroughDriftAndWhileBothTalk(int partsPerMillion, double voiceDb, double leastDb) {
        float[] far = MadeUpSpeech.of(2, SECONDS, -26);
        float[] echo = Signals.drifted(new MadeUpRoom(1, 40, 6).echoOf(far), partsPerMillion);
        float[] voice = scaled(MadeUpSpeech.of(3, SECONDS, 0), voiceDb);
        float[][] midSide = {sum(echo, voice), new float[far.length]};
        EchoCanceller canceller = new EchoCanceller();
        short[] played = new short[2 * BLOCK];
        for (int at = 0; at < far.length; at += BLOCK) {
            for (int i = 0; i < played.length; i++) {
                played[i] = Pcm16.round(32_768 * far[at + i / 2]);
            }
            canceller.played(played, BLOCK);
            canceller.subtract(midSide, at, BLOCK);
        }
        float[] left = Signals.difference(midSide[0], voice);
        assertThat(levelDb(echo, 5, 7.9) - levelDb(left, 5, 7.9)).isGreaterThan(leastDb);
    }
}
