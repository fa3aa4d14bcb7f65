package intercom.audio;

import intercom.audio.file.WavWriter;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes several voices to a WAV file each, all of one length: a voice that comes late or goes away is silent meanwhile. One
 * sound thread gives each track its block, or none, and then calls {@link #endBlock}.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class TrackRecorder {
    private static final int QUEUE_FRAMES = 10 * Sound.RATE;
    private static final int PIECE_FRAMES = Sound.RATE / 4;
    private static final long WRITE_NANOS = 100_000_000;
    private static final long CLOSE_PATIENCE_MS = 3000;
    private static final short[] SILENCE = new short[2 * PIECE_FRAMES];

    private final short[] piece = new short[2 * PIECE_FRAMES];
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Thread thread;
    private volatile List<Track> tracks = List.of();
    private volatile @Nullable String problem;
    private volatile boolean closed;
    private long position;

    /**
     * Takes sound at once, and opens files on its own thread when {@code ready}, or none if that fails. A failure to write
     * is a {@link #problem}.
     */
    public TrackRecorder(CompletableFuture<?> ready) {
        thread = Daemons.create("track-recorder", () -> run(ready));
        thread.start();
    }

    /** Starts a track, and returns the stage that takes its sound. For one thread. */
    public SoundStage add(Path file) {
        Track track = new Track(file);
        tracks = Stream.concat(tracks.stream(), Stream.of(track)).toList();
        return track;
    }

    public void endBlock(int frames) {
        List<Track> present = tracks;
        for (int i = 0; i < present.size(); i++) {
            present.get(i).process(SILENCE, frames, 0);
        }
        position += frames;
    }

    /** Why the recording stopped early. What was written until then still opens. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Stops recording. The result completes once the files are whole, or the disk has been waited for long enough. */
    public CompletableFuture<?> finish() {
        closed = true;
        LockSupport.unpark(thread);
        return ended.completeOnTimeout(false, CLOSE_PATIENCE_MS, TimeUnit.MILLISECONDS);
    }

    private void run(CompletableFuture<?> ready) {
        if (ready.handle((result, failure) -> failure != null).join()) {
            ended.complete(true);
            return;
        }
        for (boolean last = false; !last && problem == null; ) {
            LockSupport.parkNanos(WRITE_NANOS);
            last = closed;
            forEachTrack(Track::writeQueued);
        }
        forEachTrack(Track::close);
        ended.complete(true);
    }

    private interface DiskWork {
        void on(Track track) throws IOException;
    }

    private void forEachTrack(DiskWork work) {
        for (Track track : tracks) {
            try {
                work.on(track);
            } catch (IOException e) {
                problem = e.getMessage();
            }
        }
    }

    private final class Track implements SoundStage {
        private final Path file;
        private final SoundRing queue = new SoundRing(QUEUE_FRAMES);
        private volatile long startFrame = -1;
        private long lastBlock = -1;
        private @Nullable WavWriter writer;

        Track(Path file) {
            this.file = file;
        }

        /** Takes only the first sound that it is given for a block. */
        @Override
        public void process(short[] sound, int frames, long nowNanos) {
            if (startFrame < 0) {
                startFrame = position;
            }
            if (lastBlock != position && frames > 0) {
                lastBlock = position;
                if (queue.write(sound, frames) < frames && problem == null) {
                    problem = "The disk is too slow to record a track for each member.";
                }
            }
        }

        void writeQueued() throws IOException {
            if (writer == null && startFrame >= 0) {
                writer = new WavWriter(file, Sound.RATE, 2);
                for (long left = startFrame; left > 0; left -= PIECE_FRAMES) {
                    writer.write(SILENCE, (int) Math.min(left, PIECE_FRAMES));
                }
            }
            while (writer != null && queue.frames() > 0) {
                writer.write(piece, queue.read(piece, PIECE_FRAMES));
            }
        }

        void close() throws IOException {
            if (writer != null) {
                writer.close();
            }
        }
    }
}
