package intercom.audio.internal.roundtrip;

import intercom.audio.Sound;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Plays a sweep three times and finds each in the microphone's sound. It is used once. */
public final class RoundTripProbe {
    private static final int SWEEPS = 3;

    /** Leaves room for a round trip of 0.6 s, which wireless devices come near. */
    private static final int SLOT_FRAMES = Sound.RATE * 3 / 4;

    private static final int ALL_FRAMES = SWEEPS * SLOT_FRAMES;

    /** Two sweeps that agree so well were neither chance nor upset by a dropout. */
    private static final double AGREEMENT_MS = 1.5;

    private final TestSweep sweep = new TestSweep();
    private final short[] heard = new short[ALL_FRAMES];
    private final Pace playing = new Pace();
    private final Pace hearing = new Pace();
    private final long startNanos;

    /** When one device's frame 0 passed its stage, judged by the blocks of each slot. One block alone would be jittery. */
    private final class Pace {
        final double[] sumsMs = new double[SWEEPS];
        final int[] blocks = new int[SWEEPS];
        volatile int frames;

        void note(int frame, long nowNanos) {
            int slot = frames / SLOT_FRAMES;
            sumsMs[slot] += (nowNanos - startNanos) / 1e6 - toMs(frame);
            blocks[slot]++;
        }

        double timeOfMs(int frame, int slot) {
            return sumsMs[slot] / blocks[slot] + toMs(frame);
        }
    }

    public RoundTripProbe(long nowNanos) {
        startNanos = nowNanos;
    }

    /** Replaces the loudspeaker's sound. */
    public void play(short[] sound, int frames, long nowNanos) {
        int done = playing.frames;
        if (done < ALL_FRAMES) {
            playing.note(done, nowNanos);
            for (int i = 0; i < 2 * frames; i++) {
                sound[i] = done + i / 2 < ALL_FRAMES ? sweep.at((done + i / 2) % SLOT_FRAMES) : 0;
            }
            playing.frames = done + frames;
        }
    }

    /** Takes the microphone's sound. */
    public void hear(short[] sound, int frames, long nowNanos) {
        int done = hearing.frames;
        if (done < ALL_FRAMES) {
            hearing.note(done + frames, nowNanos);
            for (int i = 0; i < frames && done + i < ALL_FRAMES; i++) {
                heard[done + i] = (short) ((sound[2 * i] + sound[2 * i + 1]) / 2);
            }
            hearing.frames = done + frames;
        }
    }

    public boolean isFinished() {
        return playing.frames >= ALL_FRAMES && hearing.frames >= ALL_FRAMES;
    }

    /**
     * The round trip of each sweep that was heard, shortest first: from a frame leaving the play stage to its reaching
     * the capture stage, were it the first and the last of its blocks.
     */
    public double[] tripsMs() {
        return IntStream.range(0, SWEEPS)
                .boxed()
                .flatMapToDouble(slot -> tripMs(slot).stream())
                .sorted()
                .toArray();
    }

    /** Empty unless two of the trips agree. */
    public static OptionalDouble agreedMs(double[] trips) {
        for (int i = 1; i < trips.length; i++) {
            if (trips[i] - trips[i - 1] <= AGREEMENT_MS) {
                return OptionalDouble.of(Math.max(0, trips.length == SWEEPS ? trips[1] : (trips[0] + trips[1]) / 2));
            }
        }
        return OptionalDouble.empty();
    }

    private OptionalDouble tripMs(int slot) {
        int start = slot * SLOT_FRAMES;
        return sweep.findIn(heard, start, start + SLOT_FRAMES - TestSweep.FRAMES).stream()
                .mapToDouble(found -> hearing.timeOfMs(found, slot) - playing.timeOfMs(start, slot))
                .findFirst();
    }

    private static double toMs(int frames) {
        return frames * 1000.0 / Sound.RATE;
    }
}
