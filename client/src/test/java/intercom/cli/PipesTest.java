package intercom.cli;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.audio.Recorder;
import intercom.audio.file.WavWriter;
import intercom.call.Phone;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
@Tag("slow")
class PipesTest extends StationFixture {
    private static final int BLOCK_FRAMES = 480;

    private volatile int amplitude;

    private static void fillWithTone(short[] sound, int amplitude) {
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) (amplitude * Math.sin(2 * Math.PI * (i >> 1) / 48));
        }
    }

    /** Writes in real time, as a recorder does, until the program has gone. */
    private void feedLive(Program program) {
        Daemons.create("live-source", () -> {
                    short[] block = new short[2 * BLOCK_FRAMES];
                    try (WavWriter writer = WavWriter.onStream(program.process.getOutputStream(), "pipe", 48_000, 2)) {
                        for (long due = System.nanoTime(); ; due += 10_000_000) {
                            LockSupport.parkNanos(due - System.nanoTime());
                            fillWithTone(block, amplitude);
                            writer.write(block, BLOCK_FRAMES);
                            writer.flush();
                            program.process.getOutputStream().flush();
                        }
                    } catch (IOException ended) {
                        // The test is over.
                    }
                })
                .start();
    }

    private static int peak(short[] sound) {
        return IntStream.range(0, sound.length).map(i -> sound[i]).max().orElse(0);
    }

    @Test
    void eachCallerGetsFreshSoundFromALivePipeAndItsAgeCountsAsCapture() throws IOException {
        amplitude = 20_000;
        Program door = start("listen", "--input - --chime off");
        feedLive(door);
        door.await("registered as door");
        Phone ann = phone("ann");
        visit(
                ann,
                () -> ann.level(Direction.OUTPUT) > 0.5
                        && ann.state()
                                .conversation()
                                .flatMap(call -> call.timeline().latest())
                                .filter(sample -> sample.delay().captureMs() > 5)
                                .isPresent());
        door.await("ended after");

        // What the source gives while nobody is there must reach nobody.
        LockSupport.parkNanos(500_000_000);
        amplitude = 4000;
        LockSupport.parkNanos(500_000_000);
        ann.record(folder.resolve("second.wav"), Recorder.Sides.HEARD);
        visit(ann, () -> size("second.wav") > 100_000 && ann.level(Direction.OUTPUT) > 0.1);

        assertThat(peak(sound("second.wav"))).isBetween(3000, 10_000);
    }

    @Test
    @Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Opening a pipe cannot be interrupted.
    void aListenerNeedsNoWriterToRegisterAndOneCallHearsEachInTurn() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Program door = listen("--input pipe --chime off");
        Phone ann = phone("ann");
        ann.call("door");
        door.await("connected to ann");

        short[] tone = new short[2 * 24_000];
        fillWithTone(tone, 20_000);
        for (int writers = 0; writers < 2; writers++) {
            try (var out = Files.newOutputStream(pipe);
                    WavWriter writer = WavWriter.onStream(out, "pipe", 48_000, 2)) {
                writer.write(tone, 24_000);
            }
            eventually("it is heard", () -> ann.level(Direction.OUTPUT) > 0.4);
            eventually("it ends", () -> ann.level(Direction.OUTPUT) < 0.2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "/dev/stdout"})
    void aFileOnAPipePlaysWholeIntoACleanStreamAtTheVolumeAskedFor(String output) throws IOException {
        short[] tone = new short[2 * 48_000];
        fillWithTone(tone, 8000);
        Program door = listen("--once --buffer 600 --volume 200 --output " + output + " >heard.wav");
        Program caller = start("call door", "--name ann --input - --lossless --adapt off");
        try (WavWriter writer = WavWriter.onStream(caller.process.getOutputStream(), "pipe", 48_000, 2)) {
            writer.write(tone, 48_000);
        }

        assertThat(caller.status()).isZero();
        assertThat(door.status()).isZero();
        assertThat(caller.out()).contains("door is recording");
        assertThat(door.err()).contains("connected to ann");
        short[] heard = sound("heard.wav");
        assertThat(size("heard.wav")).isEqualTo(44 + 2L * heard.length);
        assertThat(asText(heard, 1).indexOf(asText(tone, 2)))
                .as("where the whole input is")
                .isNotNegative();
    }

    private static String asText(short[] sound, int gain) {
        StringBuilder text = new StringBuilder();
        for (short sample : sound) {
            text.append((char) (gain * sample));
        }
        return text.toString();
    }
}
