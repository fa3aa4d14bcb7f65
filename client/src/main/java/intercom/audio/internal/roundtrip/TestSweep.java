package intercom.audio.internal.roundtrip;

import intercom.audio.Sound;
import intercom.internal.Pcm16;
import java.util.OptionalInt;

/** The sound that is timed: a quick rising tone, which only matches itself in one place. */
final class TestSweep {
    static final int FRAMES = Sound.RATE / 10;

    /** Within what a laptop's loudspeaker and a wireless headset carry. */
    private static final double FROM_HERTZ = 400;

    private static final double TO_HERTZ = 6000;

    /** About -15 dBFS. */
    private static final double AMPLITUDE = 6000;

    private static final int FADE_FRAMES = 240;

    /** Noise alone matches at most about five times as well as it does on average. */
    private static final double LEAST_PROMINENCE = 8;

    private final short[] samples = new short[FRAMES];

    TestSweep() {
        for (int i = 0; i < FRAMES; i++) {
            double cycles = (FROM_HERTZ + (TO_HERTZ - FROM_HERTZ) * i / (2.0 * FRAMES)) * i / Sound.RATE;
            double fade = Math.min(1, (double) Math.min(i, FRAMES - 1 - i) / FADE_FRAMES);
            samples[i] = Pcm16.round((float) (AMPLITUDE * fade * Math.sin(2 * Math.PI * cycles)));
        }
    }

    short at(int frame) {
        return frame < FRAMES ? samples[frame] : 0;
    }

    /** Where the sweep starts in {@code heard}, from {@code from} up to {@code to}, if it stands out there. */
    OptionalInt findIn(short[] heard, int from, int to) {
        double best = 0;
        double squares = 0;
        int bestAt = 0;
        for (int at = from; at < to; at++) {
            long match = 0;
            for (int i = 0; i < FRAMES; i++) {
                match += samples[i] * (long) heard[at + i];
            }
            double square = (double) match * match;
            squares += square;
            if (square > best) {
                best = square;
                bestAt = at;
            }
        }
        return best > LEAST_PROMINENCE * LEAST_PROMINENCE * squares / (to - from)
                ? OptionalInt.of(bestAt)
                : OptionalInt.empty();
    }
}
