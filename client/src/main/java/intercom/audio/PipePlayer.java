package intercom.audio;

import intercom.audio.file.AudioReader;
import intercom.audio.file.UnsupportedAudioException;
import intercom.audio.internal.pipe.PipeBuffer;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sound from a pipe as a feed that may outlast any number of calls. A live source, such as a recorder, is read all the
 * time, so that each call gets fresh sound. Files on the pipe are played whole, once, and in turn.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class PipePlayer implements SoundSource, AutoCloseable {
    /** A reader gives nothing until it has a whole block, so this adds to the delay: 1 ms. */
    private static final int BLOCK_FRAMES = 48;

    /** A read that takes longer found the pipe empty. */
    private static final long WAIT_NANOS = 300_000;

    private static final long PAUSE_NANOS = 50_000_000;

    /** Further writers are held back. */
    private static final int MAX_WAITING_FILES = 4;

    /** One for each file, since each may be live or not. */
    private final Queue<PipeBuffer> buffers = new ConcurrentLinkedQueue<>();

    private final CompletableFuture<Optional<IOException>> firstFailure = new CompletableFuture<>();
    private final boolean endless;
    private volatile @Nullable PipeBuffer newest;
    private volatile List<String> notices = List.of();
    private volatile @Nullable String problem;
    private volatile boolean ended;
    private volatile boolean closed;

    private PipePlayer(boolean endless) {
        this.endless = endless;
    }

    /** Takes over a reader at the rate of a call. */
    public static PipePlayer of(AudioReader reader) {
        PipePlayer player = new PipePlayer(false);
        return player.start(() -> player.drain(reader, () -> true));
    }

    /** Plays a pipe, or {@code -} for standard input, until all is played and nobody is writing. Returns at once. */
    public static PipePlayer open(Path pipe, SoundSettings settings) {
        PipePlayer player = new PipePlayer(false);
        return player.start(() -> player.drainEach(pipe, settings, refusal -> player.problem = refusal));
    }

    /** Plays what any number of writers put into a named pipe, and warns of what is not sound. Returns at once. */
    public static PipePlayer follow(Path pipe, SoundSettings settings, Consumer<String> warning) {
        PipePlayer player = new PipePlayer(true);
        return player.start(() -> player.drainEach(pipe, settings, warning));
    }

    /** Waits at most so long for the first file, and throws if it cannot be played. That is then told nowhere else. */
    public void awaitSound(Duration patience) throws IOException {
        Optional<IOException> failure = firstFailure
                .completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        if (failure.isPresent()) {
            close();
            throw failure.get();
        }
    }

    @Override
    public int read(short[] sound, int frames) {
        PipeBuffer playing = buffers.peek();
        while (playing != null && playing.finished()) {
            buffers.remove(playing);
            playing = buffers.peek();
        }
        return playing == null ? 0 : playing.read(sound, frames, System.nanoTime());
    }

    /** False once the pipe has turned out to hold a file, or has ended, unless other writers may come. */
    public boolean mayBeLive() {
        PipeBuffer last = newest;
        return !ended && (endless || last == null || last.mayBeLive());
    }

    /** Whether the source was live and has ended. */
    public boolean hasStopped() {
        PipeBuffer last = newest;
        return ended && last != null && last.hasStopped();
    }

    /** How old live sound is when it is played; 0 for a file. */
    public double delayMs() {
        PipeBuffer playing = buffers.peek();
        return playing == null ? 0 : playing.delayMs();
    }

    @Override
    public boolean finished() {
        return ended && buffers.stream().allMatch(PipeBuffer::finished);
    }

    @Override
    public List<String> notices() {
        return notices;
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private interface Reading {
        void run() throws IOException;
    }

    private PipePlayer start(Reading reading) {
        Daemons.urgent("pipe-player", () -> {
                    try {
                        reading.run();
                    } catch (IOException e) {
                        problem = e.getMessage();
                        firstFailure.complete(Optional.of(e));
                    } finally {
                        ended = true;
                        firstFailure.complete(Optional.empty());
                    }
                })
                .start();
        return this;
    }

    private void drainEach(Path pipe, SoundSettings settings, Consumer<String> refusals) throws IOException {
        try (PipeFiles files = new PipeFiles(pipe, settings)) {
            for (boolean required = !endless; !closed; required = false) {
                try {
                    AudioReader reader = files.next(required);
                    if (reader != null) {
                        drain(reader, files::ranDry);
                    } else if (endless || buffers.stream().anyMatch(buffer -> !isSpent(buffer))) {
                        LockSupport.parkNanos(PAUSE_NANOS);
                    } else {
                        return;
                    }
                } catch (UnsupportedAudioException e) {
                    if (!firstFailure.complete(Optional.of(e))) {
                        refusals.accept(String.valueOf(e.getMessage()));
                    }
                }
            }
        }
    }

    private static boolean isSpent(PipeBuffer buffer) {
        return buffer.finished() || buffer.hasStopped();
    }

    private PipeBuffer addBuffer() {
        buffers.removeIf(PipePlayer::isSpent);
        while (buffers.size() >= MAX_WAITING_FILES && !closed) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        PipeBuffer buffer = new PipeBuffer(System.nanoTime());
        buffers.add(buffer);
        newest = buffer;
        return buffer;
    }

    private void drain(AudioReader reader, BooleanSupplier ranDry) throws IOException {
        firstFailure.complete(Optional.empty());
        PipeBuffer buffer = addBuffer();
        short[] block = new short[2 * BLOCK_FRAMES];
        try (reader) {
            for (int frames = 0; frames >= 0 && !closed; ) {
                if (!buffer.hasRoomFor(BLOCK_FRAMES)) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                    continue;
                }
                long askedNanos = System.nanoTime();
                frames = reader.read(block, BLOCK_FRAMES);
                long nowNanos = System.nanoTime();
                // On a busy machine a read is slow without waiting, and a file must not pass for live sound.
                boolean awaited = ranDry.getAsBoolean() && nowNanos - askedNanos > WAIT_NANOS;
                buffer.write(block, Math.max(0, frames), awaited, nowNanos);
                notices = reader.notices();
            }
        } finally {
            buffer.end();
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
