package intercom.audio;

import intercom.internal.Pcm16;
import java.util.SplittableRandom;

/**
 * The sounds that the program makes itself. Each is synthesised once and then played from memory.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Melody implements SoundFeed {
    private static final double LEFT = 0;
    private static final double CENTRE = 0.5;
    private static final double RIGHT = 1;

    private final short[] samples;
    private final boolean looped;
    private volatile int position;

    private Melody(double seconds, boolean looped) {
        this(new short[2 * frames(seconds)], looped);
    }

    private Melody(short[] samples, boolean looped) {
        this.samples = samples;
        this.looped = looped;
    }

    /** Plays this interleaved stereo once. It is not copied. */
    public static Melody of(short[] sound) {
        return new Melody(sound, false);
    }

    /** A two-note chime that repeats. */
    public static Melody ring() {
        Melody ring = new Melody(2.5, true);
        ring.pluck(0, 76, 0.25, 0.22, CENTRE);
        ring.pluck(0.35, 72, 0.25, 0.28, CENTRE);
        return ring;
    }

    /** Two rising notes: somebody can hear this room now. */
    public static Melody opening() {
        return chime(76, 83);
    }

    /** The same notes, falling. */
    public static Melody closing() {
        return chime(83, 76);
    }

    /** One short note: somebody is about to speak. */
    public static Melody attention() {
        Melody note = new Melody(0.2, false);
        note.pluck(0.02, 81, 0.3, 0.025, CENTRE);
        return note;
    }

    /** Two quick notes of one pitch, for a call light. */
    public static Melody knock() {
        return chime(88, 88);
    }

    /** Loud and high, and like none of the other sounds. */
    public static Melody alarm() {
        Melody alarm = new Melody(0.9, false);
        for (int note = 0; note < 5; note++) {
            alarm.pluck(0.02 + 0.13 * note, note % 2 == 0 ? 93 : 87, 0.6, 0.05, CENTRE);
        }
        return alarm;
    }

    private static Melody chime(int firstNote, int secondNote) {
        Melody chime = new Melody(0.55, false);
        chime.pluck(0.05, firstNote, 0.3, 0.05, CENTRE);
        chime.pluck(0.19, secondNote, 0.3, 0.05, CENTRE);
        return chime;
    }

    /** One note on the left, one on the right, and one on both. */
    public static Melody testSound() {
        Melody test = new Melody(2, false);
        test.pluck(0.2, 72, 0.25, 0.1, LEFT);
        test.pluck(0.7, 76, 0.25, 0.1, RIGHT);
        test.pluck(1.2, 79, 0.25, 0.1, CENTRE);
        return test;
    }

    /** Four bars of arpeggio, bass and cymbal that repeat: tones, attacks and noise, to give the codec work. */
    public static Melody tune() {
        int[][] chords = {{57, 60, 64, 69}, {53, 57, 60, 65}, {55, 60, 64, 67}, {55, 59, 62, 67}};
        int[] pattern = {0, 1, 2, 3, 2, 3, 1, 2};
        double beat = 0.25;
        Melody tune = new Melody(chords.length * pattern.length * beat, true);
        SplittableRandom noise = new SplittableRandom(1);
        for (int step = 0; step < chords.length * pattern.length; step++) {
            int[] chord = chords[step / pattern.length];
            int voice = pattern[step % pattern.length];
            tune.pluck(step * beat, chord[voice] + 12, 0.16, 0.18, 0.15 + 0.7 * voice / 3);
            tune.cymbal(step * beat, step % 2 == 0 ? 0.02 : 0.04, noise);
            if (step % 4 == 0) {
                tune.pluck(step * beat, chord[0] - 12, 0.22, 0.3, CENTRE);
            }
        }
        return tune;
    }

    public boolean finished() {
        return !looped && position == samples.length;
    }

    @Override
    public int read(short[] sound, int frames) {
        int at = position;
        int filled = 0;
        while (filled < 2 * frames && (looped || at < samples.length)) {
            at %= samples.length;
            int count = Math.min(2 * frames - filled, samples.length - at);
            System.arraycopy(samples, at, sound, filled, count);
            at += count;
            filled += count;
        }
        position = at;
        return filled / 2;
    }

    private void pluck(double startSeconds, int midiNote, double loudness, double decaySeconds, double pan) {
        double radiansPerFrame = 2 * Math.PI * 440 * Math.pow(2, (midiNote - 69) / 12.0) / Sound.RATE;
        for (int i = 0; i < frames(7 * decaySeconds); i++) {
            double decay = Math.exp(-i / (decaySeconds * Sound.RATE));
            double phase = radiansPerFrame * i;
            double value = loudness * Math.min(1, i / 100.0) * decay * Math.sin(phase + 1.2 * decay * Math.sin(phase));
            add(frames(startSeconds) + i, value * Math.sqrt(1 - pan), value * Math.sqrt(pan));
        }
    }

    private void cymbal(double startSeconds, double loudness, SplittableRandom noise) {
        for (int i = 0; i < frames(0.25); i++) {
            double level = loudness * Math.exp(-i / (0.05 * Sound.RATE));
            add(frames(startSeconds) + i, level * noise.nextDouble(-1, 1), level * noise.nextDouble(-1, 1));
        }
    }

    /** A note that rings past the end carries on at the start, so that a loop has no seam. */
    private void add(int frame, double left, double right) {
        int at = 2 * frame % samples.length;
        samples[at] = Pcm16.saturate(samples[at] + (int) (left * Short.MAX_VALUE));
        samples[at + 1] = Pcm16.saturate(samples[at + 1] + (int) (right * Short.MAX_VALUE));
    }

    private static int frames(double seconds) {
        return (int) (seconds * Sound.RATE);
    }
}
