package intercom.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A card that runs on the system clock, hears a 1 kHz tone, and can be unplugged or made to hang. */
public final class FakeSoundSystem implements SoundSystem {
    public static final String CARD = "Studio Card [hw:1]";

    public final AtomicInteger openLines = new AtomicInteger();
    public final AtomicLong loudFramesPlayed = new AtomicLong();
    public final CountDownLatch hung = new CountDownLatch(1);
    public volatile boolean plugged = true;
    public volatile boolean hangs;
    public volatile int amplitude = 8000;

    /** If above 0, the microphone hears the loudspeaker this many frames late, in place of the tone. */
    public volatile int cableFrames;

    private final long epochNanos = System.nanoTime();
    private final short[] cable = new short[1 << 18];

    @Override
    public List<String> devices(Direction direction) {
        return plugged ? List.of(CARD) : List.of();
    }

    @Override
    public Line open(Direction direction, String choice, int sizeFrames) throws IOException {
        if (!plugged) {
            throw new IOException("No " + direction.device() + " was found.");
        }
        openLines.incrementAndGet();
        return new FakeLine(direction, sizeFrames);
    }

    private final class FakeLine implements Line {
        private final Direction direction;
        private final int sizeFrames;
        private final long startNanos = System.nanoTime();
        private long moved;
        private boolean dead;

        FakeLine(Direction direction, int sizeFrames) {
            this.direction = direction;
            this.sizeFrames = sizeFrames;
        }

        @Override
        public int rate() {
            return Sound.RATE;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public int sizeFrames() {
            return sizeFrames;
        }

        @Override
        public int availableFrames() {
            dead |= !plugged;
            long due = (System.nanoTime() - startNanos) * Sound.RATE / 1_000_000_000;
            return dead ? 0 : (int) Math.min(sizeFrames, due / 128 * 128 - moved);
        }

        @Override
        public int transfer(byte[] bytes, int frames) {
            while (hangs) {
                hung.countDown();
                LockSupport.parkNanos(10_000_000);
            }
            ByteBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < frames; i++, moved++) {
                long frame = (startNanos - epochNanos) * Sound.RATE / 1_000_000_000 + moved;
                if (direction == Direction.INPUT) {
                    short tone = (short) (amplitude * Math.sin(2 * Math.PI * (double) moved / 48));
                    samples.putShort(cableFrames > 0 ? cable[(int) (frame % cable.length)] : tone);
                } else {
                    short sample = samples.getShort();
                    cable[(int) ((frame + cableFrames) % cable.length)] = sample;
                    loudFramesPlayed.addAndGet(Math.abs(sample) > 1000 ? 1 : 0);
                }
            }
            return frames;
        }

        @Override
        public void close() {
            openLines.decrementAndGet();
        }
    }
}
