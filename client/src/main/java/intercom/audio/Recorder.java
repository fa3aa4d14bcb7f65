package intercom.audio;

import intercom.audio.file.WavWriter;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Writes a call to WAV from its own thread, ten times a second, so that a crash loses next to nothing. */
public final class Recorder implements AutoCloseable {
    private static final int QUEUE_FRAMES = 10 * Sound.RATE;
    private static final long WRITE_NANOS = 100_000_000;
    /** A named pipe may lead to a loudspeaker. */
    private static final long PIPE_WRITE_NANOS = 3_000_000;

    private static final long CLOSE_PATIENCE_MS = 3000;

    /** The two sides run on different clocks. Past this lead, the other side counts as silent. */
    private static final int MAX_LEAD_FRAMES = Sound.RATE / 4;

    /** Whose sound goes into the file. */
    public enum Sides {
        HEARD,
        BOTH
    }

    private final Path file;
    private final Sides sides;
    private final SoundRing heard = new SoundRing(QUEUE_FRAMES);
    private final SoundRing said = new SoundRing(QUEUE_FRAMES);
    private final short[] mix = new short[2 * MAX_LEAD_FRAMES];
    private final short[] side = new short[2 * MAX_LEAD_FRAMES];
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final CompletableFuture<Void> opening = new CompletableFuture<>();
    private final Thread thread;
    private volatile @Nullable String problem;
    private volatile boolean closed;

    /** The message of a failure is a sentence for the user. */
    public static Recorder open(Path file, Sides sides) throws IOException {
        WavWriter writer = new WavWriter(file, Sound.RATE, 2);
        return new Recorder(file, sides, () -> writer).start();
    }

    /** Takes sound at once, and opens the file on its own thread when {@code ready}. A failure is a {@link #problem}. */
    public static Recorder openAfter(CompletableFuture<?> ready, Path file, Sides sides) {
        return openPrepared(ready, () -> {}, file, sides);
    }

    /** As {@link #openAfter}, but leaves the file alone unless the preparation succeeds. */
    public static Recorder openPrepared(CompletableFuture<?> ready, Preparation preparation, Path file, Sides sides) {
        return new Recorder(file, sides, () -> {
                    ready.join();
                    preparation.run();
                    return new WavWriter(file, Sound.RATE, 2);
                })
                .start();
    }

    /** Work on the disk that must come before a file is opened. */
    public interface Preparation {
        void run() throws IOException;
    }

    private interface Opener {
        WavWriter open() throws IOException;
    }

    private Recorder(Path file, Sides sides, Opener opener) {
        this.file = file;
        this.sides = sides;
        thread = Daemons.create("recorder", () -> run(opener));
    }

    private Recorder start() {
        thread.start();
        return this;
    }

    public boolean hasOpened() {
        return opening.isDone() && !opening.isCompletedExceptionally();
    }

    /** Completes once the file is prepared and open, and fails if it never will be. Tracks beside it wait for this. */
    public CompletableFuture<?> whenOpened() {
        return opening.copy();
    }

    public Path file() {
        return file;
    }

    public void addHeard(short[] sound, int frames) {
        if (heard.write(sound, frames) < frames && problem == null) {
            problem = "The disk is too slow to record to.";
        }
    }

    public void addSaid(short[] sound, int frames) {
        if (sides == Sides.BOTH) {
            said.write(sound, frames);
        }
    }

    /** Why the recording stopped early. What was written until then still opens. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void run(Opener opener) {
        try (WavWriter writer = opener.open()) {
            opening.complete(null);
            boolean pipe = !Files.isRegularFile(file);
            while (!closed) {
                LockSupport.parkNanos(pipe ? PIPE_WRITE_NANOS : WRITE_NANOS);
                writeQueued(writer, sides == Sides.BOTH ? MAX_LEAD_FRAMES : 0);
                if (pipe) {
                    writer.flush();
                }
            }
            writeQueued(writer, 0);
        } catch (IOException e) {
            problem = e.getMessage();
            opening.completeExceptionally(e);
        } finally {
            ended.complete(true);
        }
    }

    private void writeQueued(WavWriter writer, int leadFrames) throws IOException {
        int heardFrames = heard.frames();
        int saidFrames = said.frames();
        int due = Math.max(Math.min(heardFrames, saidFrames), Math.max(heardFrames, saidFrames) - leadFrames);
        while (due > 0) {
            int frames = Math.min(due, MAX_LEAD_FRAMES);
            Arrays.fill(mix, (short) 0);
            heard.read(mix, frames);
            Sound.mix(side, mix, said.read(side, frames));
            writer.write(mix, frames);
            due -= frames;
        }
    }

    /** Stops recording. The result completes once the file is whole, or the disk has been waited for long enough. */
    public CompletableFuture<?> finish() {
        closed = true;
        LockSupport.unpark(thread);
        return ended.completeOnTimeout(false, CLOSE_PATIENCE_MS, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        finish().join();
    }
}
