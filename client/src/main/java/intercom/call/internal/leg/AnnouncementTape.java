package intercom.call.internal.leg;

import intercom.audio.Sound;
import java.util.Arrays;

/** Keeps an announcement from the moment that its key goes down, so that each receiver gets it whole, however late it connects. */
public final class AnnouncementTape {

    public static final int MAX_SECONDS = 60;

    private static final int MAX_FRAMES = MAX_SECONDS * Sound.RATE;

    private final short[] sound = new short[2 * MAX_FRAMES];
    private volatile int length;
    private volatile boolean stopped;

    /** Goes on counting after the end. */
    private long clockFrames;

    /** For the microphone's thread, ahead of the legs. */
    void record(short[] block, int frames) {
        int kept = stopped ? 0 : Math.min(frames, MAX_FRAMES - length);
        System.arraycopy(block, 0, sound, 2 * length, 2 * kept);
        int next = length + kept;
        length = next;
        clockFrames += frames;
    }

    public void stop() {
        stopped = true;
    }

    public boolean isRunning() {
        return !stopped && !isFull();
    }

    public boolean isFull() {
        return length == MAX_FRAMES;
    }

    public Replay replay() {
        return new Replay();
    }

    /** One receiver's way through the tape. It is silent until it is started. */
    public final class Replay implements Voice {
        private final short[] block = Sound.newBlock();
        private volatile boolean started;
        private volatile boolean done;
        private int position;
        private long variant;

        public void start() {
            started = true;
        }

        public boolean hasStarted() {
            return started;
        }

        public boolean isDone() {
            return done;
        }

        @Override
        public short[] next(short[] microphone, int frames) {
            if (!started || done) {
                variant = 0;
                return Conference.SILENCE;
            }
            // A talk switch has no negative variants.
            variant = position - clockFrames - 1;
            int taken = Math.min(frames, length - position);
            System.arraycopy(sound, 2 * position, block, 0, 2 * taken);
            Arrays.fill(block, 2 * taken, 2 * frames, (short) 0);
            position += taken;
            done = taken < frames;
            return block;
        }

        @Override
        public long variant() {
            return variant;
        }
    }
}
