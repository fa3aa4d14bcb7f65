package intercom.audio;

import intercom.audio.file.WavWriter;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Writes the sound that it is given as one endless WAV, at once and from its own thread.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class PipeWriter implements SoundStage, AutoCloseable {
    private static final int QUEUE_FRAMES = 10 * Sound.RATE;

    /** A reader that is this far behind, beyond what its pipe holds, would never catch up. */
    private static final int MAX_BACKLOG_FRAMES = Sound.RATE / 2;

    private static final long CLOSE_PATIENCE_MS = 1000;

    private final SoundRing queue = new SoundRing(QUEUE_FRAMES);
    private final Thread thread;
    private volatile @Nullable String problem;
    private volatile boolean hasDropped;
    private volatile boolean closed;

    /** If {@code live}, sound that the reader is too slow for is dropped and not delayed. */
    public PipeWriter(WavWriter writer, boolean live) {
        thread = Daemons.urgent("pipe-writer", () -> drain(writer, live));
        thread.start();
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        if (queue.write(sound, frames) < frames) {
            hasDropped = true;
        }
        LockSupport.unpark(thread);
    }

    /** Why nothing more is written. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    public boolean hasDropped() {
        return hasDropped;
    }

    private void drain(WavWriter writer, boolean live) {
        short[] block = Sound.newBlock();
        try (writer) {
            while (!closed || queue.frames() > 0) {
                if (live && queue.frames() > MAX_BACKLOG_FRAMES) {
                    hasDropped = true;
                    while (queue.frames() > Sound.MAX_BLOCK_FRAMES) {
                        queue.read(block, Sound.MAX_BLOCK_FRAMES);
                    }
                }
                int frames = queue.read(block, Sound.MAX_BLOCK_FRAMES);
                writer.write(block, frames);
                writer.flush();
                if (frames == 0) {
                    LockSupport.park();
                }
            }
        } catch (IOException e) {
            problem = e.getMessage();
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Daemons.await(thread, CLOSE_PATIENCE_MS);
    }
}
