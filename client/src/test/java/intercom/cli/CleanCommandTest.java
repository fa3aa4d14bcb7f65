package intercom.cli;

import static intercom.audio.Signals.levelDb;
import static intercom.audio.Signals.only;
import static intercom.audio.Signals.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.MadeUpRoom;
import intercom.audio.MadeUpSpeech;
import intercom.audio.Signals;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CleanCommandTest {
    private static final float[] FAR = MadeUpSpeech.of(2, 6, -26);
    private static final float[] VOICE = MadeUpSpeech.of(3, 6, -26);
    private static final float[] ECHO = new MadeUpRoom(1, 60, 0).echoOf(FAR);

    @TempDir
    Path folder;

    private Path file(String name, float[] sound) throws IOException {
        return MadeUpSpeech.write(folder.resolve(name), sound, 48_000);
    }

    private Path out() {
        return folder.resolve("out.wav");
    }

    private static Run clean(Stream<Object> arguments) {
        return new Run(Stream.concat(Stream.of("clean"), arguments).toArray());
    }

    private float[] cleaned(Path heard, Object... flags) throws IOException {
        assertThat(clean(Stream.concat(Stream.of(heard, out()), Stream.of(flags)))
                        .status())
                .isZero();
        try (AudioReader reader = AudioFile.open(out())) {
            short[] stereo = new short[4 * FAR.length];
            float[] sound = new float[reader.read(stereo, 2 * FAR.length)];
            for (int i = 0; i < sound.length; i++) {
                sound[i] = stereo[2 * i] / 32_768f;
            }
            return sound;
        }
    }

    @Test
    void theEchoGoesAndTheVoiceStaysInItsPlace() throws IOException {
        float[] voice = only(VOICE, 4, 6);
        Path heard = file("heard.wav", sum(ECHO, voice));
        Path played = file("played.wav", FAR);
        float[] out = cleaned(heard, "--played", played);
        assertThat(out).hasSameSizeAs(ECHO);
        assertThat(levelDb(ECHO, 2, 4) - levelDb(out, 2, 4)).isGreaterThan(35);
        assertThat(levelDb(voice, 4, 6) - levelDb(Signals.difference(out, voice), 4, 6))
                .as("dB by which the waveform matches, which a shift would make 0 or less")
                .isGreaterThan(3);

        cleaned(heard, "--played", played, "--echo-cancel", "off");
        assertThat(out()).hasSameBinaryContentAs(heard);
    }

    @Test
    void whatComesLaterChangesNothingThatCameBefore() throws IOException {
        float[] whole = cleaned(file("heard.wav", sum(ECHO, VOICE)), "--played", file("played.wav", FAR));
        int frames = 3 * 48_000;
        Path heard = file("heard.wav", Arrays.copyOf(sum(ECHO, VOICE), frames));
        assertThat(cleaned(heard, "--played", file("played.wav", Arrays.copyOf(FAR, frames))))
                .isEqualTo(Arrays.copyOf(whole, frames));
    }

    @Test
    void noiseAndLevelNeedNoPlayedSound() throws IOException {
        Path heard = file("heard.wav", sum(only(Signals.scaled(VOICE, -14), 2, 6), Signals.noise(6, -55)));
        float[] out = cleaned(heard, "--noise-suppression", "on", "--auto-gain", "on");
        assertThat(levelDb(out, 1, 2)).isLessThan(-70);
        assertThat(levelDb(out, 4, 6)).isCloseTo(-24, within(4.0));
    }

    @Test
    void theOutputHasTheRateLengthAndChannelsOfWhatWasHeardAndALackOfEchoIsSaid() throws IOException {
        Path heard = MadeUpSpeech.write(folder.resolve("heard.wav"), Arrays.copyOf(VOICE, 44_101), 44_100);
        Run run = new Run("clean", heard, out(), "--played", file("played.wav", Arrays.copyOf(FAR, 9000)));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("No echo of the played sound was found");
        try (AudioReader reader = AudioFile.open(out())) {
            assertThat(reader.sampleRate()).isEqualTo(44_100);
            assertThat(reader.channels()).isEqualTo(1);
            assertThat(reader.frames()).hasValue(44_101);
        }
    }

    @Test
    void mistakesAreNamedAndLoseNothing() throws IOException {
        Path heard = file("heard.wav", ECHO);
        Path played = file("played.wav", FAR);
        long size = Files.size(played);
        assertRefused(2, "--played", heard, out());
        assertRefused(2, "standard input", "-", out(), "--played", "-");
        assertRefused(1, "missing.wav", heard, out(), "--played", folder.resolve("missing.wav"));
        assertRefused(1, "played.wav", heard, played, "--played", played);
        assertThat(played).hasSize(size);
        assertThat(out()).doesNotExist();
    }

    private static void assertRefused(int status, String cause, Object... arguments) {
        Run run = clean(Stream.of(arguments));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(cause);
    }
}
