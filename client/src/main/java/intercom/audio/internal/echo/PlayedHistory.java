package intercom.audio.internal.echo;

import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.SIZE;

import intercom.audio.internal.spectrum.MidSideSound;
import intercom.internal.WindowedSinc;
import java.util.Arrays;

/**
 * The last 1.4 s that the loudspeakers were given, as tilted mid and side. A position counts frames since the start, and
 * may lie between two, as the microphone has a clock of its own.
 */
final class PlayedHistory {
    private static final int CAPACITY = 1 << 16;
    private static final int BLOCKS = CAPACITY / BLOCK;
    private static final int REACH = 4;
    private static final int STEPS = 256;
    private static final float[][] BETWEEN = WindowedSinc.kaiser(REACH, STEPS, 1, 4.5);

    private final float[][] rings = new float[2][CAPACITY];
    private final float[][] energies = new float[2][BLOCKS];
    private final Emphasis[] emphases = {new Emphasis(), new Emphasis()};
    private final float[] run = new float[SIZE + 2 * REACH];
    private long frames;

    long frames() {
        return frames;
    }

    void add(short[] sound, int count) {
        float[] mid = rings[0];
        float[] side = rings[1];
        for (int i = 0; i < count; i++) {
            int at = (int) (frames + i) & (CAPACITY - 1);
            float m = emphases[0].apply(MidSideSound.mid(sound, i));
            float s = emphases[1].apply(MidSideSound.side(sound, i));
            mid[at] = m;
            side[at] = s;
            int block = at / BLOCK;
            energies[0][block] = m * m + (at % BLOCK == 0 ? 0 : energies[0][block]);
            energies[1][block] = s * s + (at % BLOCK == 0 ? 0 : energies[1][block]);
        }
        frames += count;
    }

    /** Whether {@link #readBetween} has all that it needs. */
    boolean reaches(double end) {
        return end + REACH < frames;
    }

    /** Of the two blocks before the end, and up to a block more on each side. */
    float energy(int channel, double end) {
        float sum = 0;
        long newest = Math.floorDiv(frames - 1, BLOCK);
        long last = Math.floorDiv((long) end, BLOCK);
        for (long block = Math.max(last - 2, newest - BLOCKS + 1); block <= Math.min(last, newest); block++) {
            sum += energies[channel][(int) block & (BLOCKS - 1)];
        }
        return sum;
    }

    /** Of both channels. */
    float energy(double end) {
        return energy(0, end) + energy(1, end);
    }

    /** Fills the array with what came just before the end. What is forgotten, or not yet played, is silence. */
    void read(int channel, long end, float[] out) {
        Arrays.fill(out, 0);
        long start = end - out.length;
        long from = Math.max(start, Math.max(0, frames - CAPACITY));
        long to = Math.min(end, frames);
        while (from < to) {
            int at = (int) from & (CAPACITY - 1);
            int count = (int) Math.min(to - from, CAPACITY - at);
            System.arraycopy(rings[channel], at, out, (int) (from - start), count);
            from += count;
        }
    }

    /** As {@link #read}, for two blocks that end between frames. */
    void readBetween(int channel, double end, float[] out) {
        long whole = (long) Math.floor(end);
        float[] in = run;
        read(channel, whole + REACH + 1, in);
        float[] taps = BETWEEN[(int) Math.round((end - whole) * STEPS)];
        float t0 = taps[0];
        float t1 = taps[1];
        float t2 = taps[2];
        float t3 = taps[3];
        float t4 = taps[4];
        float t5 = taps[5];
        float t6 = taps[6];
        float t7 = taps[7];
        for (int i = 0; i < SIZE; i++) {
            out[i] = (t0 * in[i] + t1 * in[i + 1])
                    + (t2 * in[i + 2] + t3 * in[i + 3])
                    + (t4 * in[i + 4] + t5 * in[i + 5])
                    + (t6 * in[i + 6] + t7 * in[i + 7]);
        }
    }
}
