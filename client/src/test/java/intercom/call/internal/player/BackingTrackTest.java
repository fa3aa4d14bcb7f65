package intercom.call.internal.player;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import intercom.audio.Sound;
import intercom.audio.file.WavWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file is a slow ramp, so a sample tells its place. */
class BackingTrackTest {
    private static final int FRAMES = 100_001;

    @TempDir
    Path folder;

    private BackingTrack track;

    @BeforeEach
    void open() throws IOException {
        track = BackingTrack.open(write(FRAMES));
    }

    @AfterEach
    void close() {
        track.close();
    }

    @Test
    void itPlaysTheFileExactlyAndThenWaitsAtItsStart() {
        assertThat(take(FRAMES)).isEqualTo(ramp(0, FRAMES));
        assertThat(track.read(Sound.newBlock(), 100)).isZero();
        assertThat(track.state().paused()).isTrue();
        assertThat(track.state().seconds()).isZero();

        track.pause(false);
        assertThat(take(500)).isEqualTo(ramp(0, 500));
    }

    @Test
    void aLoopHasNoGapAndCanBeTurnedOffAtTheLastMoment() {
        track.loop(true);
        assertThat(take(2 * FRAMES - 1)).isEqualTo(ramp(0, 2 * FRAMES - 1));
        track.loop(false);
        assertThat(track.read(Sound.newBlock(), 100)).isEqualTo(1);
    }

    @Test
    void aPauseFadesOutKeepsItsPlaceAndFadesIn() {
        take(24_000);
        track.pause(true);
        assertThat(take(256)).startsWith(Math.round(at(24_000) * 255f / 256)).endsWith(0);
        assertThat(track.read(Sound.newBlock(), 100)).isZero();
        assertThat(track.state().seconds()).isEqualTo(24_256.0 / Sound.RATE);

        track.pause(false);
        assertThat(take(256)[0]).isLessThan(100);
        assertThat(take(100)).isEqualTo(ramp(24_512, 100));
    }

    @Test
    void seekingGoesBothWaysAlsoWhilePaused() {
        take(1000);
        track.seek(1.5);
        assertThat(take(256)).endsWith(0);
        take(256);
        assertThat(take(100)).isEqualTo(ramp(72_256, 100));

        track.pause(true);
        take(256);
        track.seek(0.25);
        assertThat(track.state().seconds()).isEqualTo(0.25);
        assertThat(track.read(Sound.newBlock(), 100)).isZero();
        track.pause(false);
        take(256);
        assertThat(take(100)).isEqualTo(ramp(12_256, 100));
    }

    @Test
    void seekingToTheEndEndsIt() {
        track.seek(1e9);
        eventually(
                "it has ended",
                () -> track.read(Sound.newBlock(), 100) == 0 && track.state().paused());
        track.pause(false);
        assertThat(take(100)).isEqualTo(ramp(0, 100));
    }

    @Test
    void theLevelScalesIt() {
        track.setLevel(2);
        assertThat(take(100))
                .isEqualTo(Arrays.stream(ramp(0, 100)).map(x -> 2 * x).toArray());
    }

    @Test
    void whatCannotBePlayedIsRefusedByName() throws IOException {
        Path empty = write(0);
        Path text = Files.writeString(folder.resolve("notes.mp3"), "Not a tune at all.");
        assertThatIOException().isThrownBy(() -> BackingTrack.open(empty)).withMessageContaining("has no sound");
        assertThatIOException().isThrownBy(() -> BackingTrack.open(text)).withMessageContaining("notes.mp3");
        assertThatIOException()
                .isThrownBy(() -> BackingTrack.open(Path.of("-")))
                .withMessageContaining("only files");
    }

    private int[] take(int frames) {
        int[] left = new int[frames];
        int[] done = {0};
        short[] block = Sound.newBlock();
        eventually("the sound has been read ahead", () -> {
            for (int count = -1; count != 0 && done[0] < frames; done[0] += count) {
                count = track.read(block, Math.min(300, frames - done[0]));
                for (int i = 0; i < count; i++) {
                    left[done[0] + i] = block[2 * i];
                }
            }
            return done[0] == frames;
        });
        return left;
    }

    private static int[] ramp(int start, int frames) {
        return IntStream.range(start, start + frames).map(BackingTrackTest::at).toArray();
    }

    private static int at(int frame) {
        return 1000 + frame % FRAMES / 8 + frame % FRAMES % 8;
    }

    private Path write(int frames) throws IOException {
        Path file = folder.resolve(frames + ".wav");
        short[] sound = new short[2 * frames];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) at(i / 2);
        }
        try (WavWriter wav = new WavWriter(file, Sound.RATE, 2)) {
            wav.write(sound, frames);
        }
        return file;
    }
}
