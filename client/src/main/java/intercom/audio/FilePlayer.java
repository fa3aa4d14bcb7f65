package intercom.audio;

import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A sound file as a feed. Its own thread reads ahead, so that a slow disk never holds up an audio thread.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class FilePlayer implements SoundSource, AutoCloseable {
    private static final long REFILL_NANOS = 100_000_000;

    private final AudioReader reader;
    private final SoundRing ahead = new SoundRing(Sound.RATE);
    private final short[] block = Sound.newBlock();
    private volatile List<String> notices = List.of();
    private volatile @Nullable String problem;
    private volatile boolean allRead;
    private volatile boolean closed;

    /** The message of a failure is a sentence for the user. */
    public static FilePlayer open(Path file) throws IOException {
        return of(AudioFile.open(file, Sound.RATE));
    }

    /** Takes over a reader at the rate of a call. */
    public static FilePlayer of(AudioReader reader) {
        FilePlayer player = new FilePlayer(reader);
        player.refill();
        Daemons.create("file-player", player::readAhead).start();
        return player;
    }

    private FilePlayer(AudioReader reader) {

        this.reader = reader;
    }

    @Override
    public int read(short[] sound, int frames) {
        return ahead.read(sound, frames);
    }

    @Override
    public boolean finished() {
        return allRead && ahead.frames() == 0;
    }

    @Override
    public List<String> notices() {
        return notices;
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void readAhead() {
        try (reader) {
            while (!closed && !allRead) {
                LockSupport.parkNanos(REFILL_NANOS);
                refill();
            }
        } catch (IOException e) {
            problem = e.getMessage();
        }
    }

    private void refill() {
        int frames = 0;
        try {
            while (frames >= 0 && ahead.freeFrames() >= Sound.MAX_BLOCK_FRAMES) {
                frames = reader.read(block, Sound.MAX_BLOCK_FRAMES);
                ahead.write(block, Math.max(0, frames));
            }
        } catch (IOException e) {
            problem = e.getMessage();
            frames = -1;
        }
        notices = List.copyOf(reader.notices());
        allRead = frames < 0;
    }

    @Override
    public void close() {
        closed = true;
    }
}
