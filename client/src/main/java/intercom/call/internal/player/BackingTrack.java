package intercom.call.internal.player;

import intercom.audio.Sound;
import intercom.audio.SoundFeed;
import intercom.audio.SoundRing;
import intercom.audio.file.AudioFile;
import intercom.audio.file.FileErrors;
import intercom.call.internal.control.PlayerState;
import intercom.internal.Pcm16;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A sound file as a feed that can be paused, wound and looped, all without a click. Its own thread reads ahead. */
final class BackingTrack implements SoundFeed, AutoCloseable {
    private static final long REFILL_NANOS = 100_000_000;

    /** Between pieces, so that decoding a long file leaves the processor to the call. */
    private static final long BREATH_NANOS = 5_000_000;

    private static final float STEP_PER_FRAME = 1f / 256;

    /** The sound from one place onwards. It goes round at the end, so that a loop has no gap. */
    private static final class Run {
        final SoundRing ahead = new SoundRing(Sound.RATE);
        volatile long position;
        long filledTo;

        Run(long start) {
            position = start;
            filledTo = start;
        }
    }

    private final String name;
    private final Spool spool;
    private final short[] piece = new short[2 * Spool.PIECE_FRAMES];
    private final short[] block = Sound.newBlock();
    private final Thread thread = Daemons.create("backing-track", this::readAhead);
    private volatile Run wanted = new Run(0);
    private volatile float level = 1;
    private volatile boolean looping;
    private volatile boolean paused;
    private volatile boolean closed;
    private volatile boolean cut;
    private volatile @Nullable String problem;

    // These belong to the thread that plays.
    private Run playing = wanted;
    private float gain;

    /** It may block. The message of a failure is a sentence for the user. */
    static BackingTrack open(Path file) throws IOException {
        if (file.toString().equals("-")
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
            throw new IOException(FileErrors.printable(file) + " is a pipe or a device; the player takes only files");
        }
        Spool spool = new Spool(AudioFile.open(file, Sound.RATE));
        try {
            spool.grow();
            if (spool.frames() == 0) {
                throw new IOException(FileErrors.printable(file) + " has no sound in it");
            }
            BackingTrack track = new BackingTrack(FileErrors.printable(file.getName(file.getNameCount() - 1)), spool);
            track.refill();
            track.thread.start();
            return track;
        } catch (IOException e) {
            spool.close();
            throw e;
        }
    }

    private BackingTrack(String name, Spool spool) {
        this.name = name;
        this.spool = spool;
    }

    void pause(boolean on) {
        paused = on;
    }

    void cutOff() {
        cut = true;
    }

    void loop(boolean on) {
        looping = on;
    }

    void setLevel(double next) {
        level = (float) next;
    }

    /** Beyond what has been decoded it is silent until that catches up. Beyond the end it has ended. */
    void seek(double seconds) {
        wanted = new Run(Math.round(Math.min(seconds, 3600.0 * Spool.MAX_HOURS) * Sound.RATE));
        LockSupport.unpark(thread);
    }

    PlayerState state() {
        long length = spool.expectedFrames();
        double seconds = (double) Math.min(wanted.position, length) / Sound.RATE;
        return new PlayerState(name, seconds, (double) length / Sound.RATE, paused, looping, level);
    }

    Spool spool() {
        return spool;
    }

    /** Why the sound ends early. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public int read(short[] sound, int frames) {
        int done = 0;
        for (int count = -1; done < frames && count != 0 && !cut; done += count) {
            count = readPart(sound, done, frames - done);
        }
        return done;
    }

    /** Stops short where a fade or the file ends. */
    private int readPart(short[] sound, int offset, int most) {
        Run next = wanted;
        if (playing != next && (gain == 0 || playing.ahead.frames() == 0)) {
            playing = next;
            gain = 0;
        }
        Run run = playing;
        // In this order, since the ring goes round only once the spool is whole.
        int count = Math.min(most, run.ahead.frames());
        long length = spool.isWhole() ? spool.frames() : Long.MAX_VALUE;
        if (run.position >= length) {
            run.position = 0;
            if (!looping && run == next) {
                paused = true;
                gain = 0;
            }
        }
        boolean fading = paused || closed || run != next;
        float goal = fading ? 0 : level;
        if (fading) {
            count = Math.min(count, (int) Math.ceil(gain / STEP_PER_FRAME));
        } else if (run.position == 0) {
            // The first note keeps its attack.
            gain = goal;
        }
        long start = run.position;
        count = run.ahead.read(block, (int) Math.min(count, length - start));
        for (int i = 0; i < 2 * count; i += 2) {
            gain = goal > gain ? Math.min(goal, gain + STEP_PER_FRAME) : Math.max(goal, gain - STEP_PER_FRAME);
            sound[2 * offset + i] = Pcm16.round(gain * block[i]);
            sound[2 * offset + i + 1] = Pcm16.round(gain * block[i + 1]);
        }
        run.position = start + count;
        return count;
    }

    private void readAhead() {
        try (spool) {
            while (!closed) {
                if (!spool.isWhole()) {
                    grow();
                }
                refill();
                if (spool.isWhole() || wanted.filledTo < spool.frames()) {
                    LockSupport.parkNanos(spool.isWhole() ? REFILL_NANOS : BREATH_NANOS);
                }
            }
        } catch (IOException e) {
            problem = e.getMessage();
            paused = true;
        }
    }

    private void grow() {
        try {
            spool.grow();
        } catch (IOException e) {
            problem = e.getMessage();
        }
    }

    private void refill() throws IOException {
        Run run = wanted;
        for (int count = -1; count != 0; run.filledTo += count) {
            if (spool.isWhole() && run.filledTo >= spool.frames()) {
                run.filledTo = 0;
            }
            count = spool.read(run.filledTo, piece, Sound.RATE - run.ahead.frames());
            run.ahead.write(piece, count);
        }
    }

    /** What is read afterwards fades out. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
