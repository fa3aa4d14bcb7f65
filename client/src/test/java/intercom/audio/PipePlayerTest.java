package intercom.audio;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import intercom.audio.file.WavWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Opening a pipe cannot be interrupted.
class PipePlayerTest {
    private static final int FRAMES = 1001;

    private final List<Integer> played = new ArrayList<>();

    @TempDir
    Path folder;

    private Path pipe;

    @BeforeEach
    void makePipe() throws IOException, InterruptedException {
        pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
    }

    /** Every sample is the level. Odd levels are mono and state their length; even ones are as written to a pipe. */
    private byte[] wav(int level) throws IOException {
        Path file = folder.resolve(level + ".wav");
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        boolean odd = level % 2 == 1;
        try (WavWriter writer =
                odd ? new WavWriter(file, Sound.RATE, 1) : WavWriter.onStream(stream, "pipe", Sound.RATE, 2)) {
            short[] sound = new short[2 * FRAMES];
            Arrays.fill(sound, (short) level);
            writer.write(sound, FRAMES);
        }
        return odd ? Files.readAllBytes(file) : stream.toByteArray();
    }

    private void playUntil(PipePlayer player, BooleanSupplier done) {
        short[] block = new short[2 * FRAMES];
        eventually("all is played", () -> {
            int frames = player.read(block, FRAMES);
            for (int i = 0; i < frames; i++) {
                played.add((int) block[2 * i]);
            }
            return done.getAsBoolean();
        });
    }

    private void assertPlayed(int... levels) {
        assertThat(played)
                .isEqualTo(Arrays.stream(levels)
                        .boxed()
                        .flatMap(level -> Collections.nCopies(FRAMES, level).stream())
                        .toList());
    }

    @Test
    void filesInOneStreamPlayInTurnWhetherOrNotTheyStateTheirLength() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int level : new int[] {1, 3, 2, 4, 5, 6, 7}) {
            all.write(wav(level));
        }
        try (PipePlayer player = PipePlayer.open(pipe, SoundSettings.DEFAULT)) {
            Files.write(pipe, all.toByteArray());
            playUntil(player, player::finished);

            assertPlayed(1, 3, 2, 4, 5, 6, 7);
            assertThat(player.problem()).isEmpty();
            assertThat(player.notices()).isEmpty();
        }
    }

    @Test
    void aWriterWhoComesWhileThereIsStillSoundToPlayIsHeard() throws IOException {
        try (PipePlayer player = PipePlayer.open(pipe, SoundSettings.DEFAULT)) {
            Files.write(pipe, wav(2));
            eventually("the first writer has gone", () -> !player.mayBeLive());
            try (OutputStream second = Files.newOutputStream(pipe)) {
                second.write(wav(4));
                eventually("the second is being read", player::mayBeLive);
            }
            playUntil(player, player::finished);

            assertPlayed(2, 4);
        }
    }

    @Test
    void aFollowedPipeOutlastsEveryWriterAndOneWhoSendsNoSound() throws IOException {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (PipePlayer player = PipePlayer.follow(pipe, SoundSettings.DEFAULT, warnings::add)) {
            player.awaitSound(Duration.ofMillis(1));
            Files.write(pipe, wav(2));
            playUntil(player, () -> played.size() == FRAMES);
            Files.writeString(pipe, "not sound".repeat(50_000));
            Files.write(pipe, wav(3));
            Files.write(pipe, wav(4));
            playUntil(player, () -> played.size() == 3 * FRAMES);

            assertPlayed(2, 3, 4);
            assertThat(warnings).singleElement().asString().startsWith(pipe.toString());
            assertThat(player.finished()).isFalse();
            assertThat(player.mayBeLive())
                    .as("the next writer may be a microphone")
                    .isTrue();
        }
    }

    @Test
    void aFirstWriterWhoSendsNothingIsRefused() throws IOException {
        try (PipePlayer player = PipePlayer.open(pipe, SoundSettings.DEFAULT)) {
            Files.write(pipe, new byte[0]);

            assertThatIOException()
                    .isThrownBy(() -> player.awaitSound(Duration.ofSeconds(30)))
                    .withMessageContaining("empty");
        }
    }
}
