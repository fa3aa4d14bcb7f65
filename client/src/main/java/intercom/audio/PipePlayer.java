package intercom.audio;

import intercom.audio.file.AudioReader;
import intercom.audio.internal.pipe.PipeBuffer;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sound from a pipe as a feed that may outlast any number of calls. A live source, such as a recorder, is read all the
 * time, so that each call gets fresh sound. A file on the pipe is played whole, once.
 */
public final class PipePlayer implements SoundSource, AutoCloseable {
    /** A reader gives nothing until it has a whole block, so this adds to the delay: 1 ms. */
    private static final int BLOCK_FRAMES = 48;

    /** A read that takes longer found the pipe empty. */
    private static final long WAIT_NANOS = 300_000;

    private static final long FULL_PAUSE_NANOS = 100_000_000;

    private final PipeBuffer buffer = new PipeBuffer(System.nanoTime());
    private volatile List<String> notices = List.of();
    private volatile @Nullable String problem;
    private volatile boolean closed;

    private PipePlayer() {}

    /** Takes over a reader at the rate of a call. */
    public static PipePlayer of(AudioReader reader) {
        PipePlayer player = new PipePlayer();
        Daemons.urgent("pipe-player", () -> player.drain(reader)).start();
        return player;
    }

    @Override
    public int read(short[] sound, int frames) {
        return buffer.read(sound, frames, System.nanoTime());
    }

    /** False once the pipe has turned out to hold a file, or has ended. */
    public boolean mayBeLive() {
        return buffer.mayBeLive();
    }

    /** Whether the source was live and has ended. */
    public boolean hasStopped() {
        return buffer.hasStopped();
    }

    /** How old live sound is when it is played; 0 for a file. */
    public double delayMs() {
        return buffer.delayMs();
    }

    @Override
    public boolean finished() {
        return buffer.finished();
    }

    @Override
    public List<String> notices() {
        return notices;
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void drain(AudioReader reader) {
        short[] block = new short[2 * BLOCK_FRAMES];
        try (reader) {
            for (int frames = 0; frames >= 0 && !closed; ) {
                if (!buffer.hasRoomFor(BLOCK_FRAMES)) {
                    LockSupport.parkNanos(FULL_PAUSE_NANOS);
                    continue;
                }
                long askedNanos = System.nanoTime();
                frames = reader.read(block, BLOCK_FRAMES);
                long nowNanos = System.nanoTime();
                buffer.write(block, Math.max(0, frames), nowNanos - askedNanos > WAIT_NANOS, nowNanos);
                notices = reader.notices();
            }
        } catch (IOException e) {
            problem = e.getMessage();
        } finally {
            buffer.end();
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
