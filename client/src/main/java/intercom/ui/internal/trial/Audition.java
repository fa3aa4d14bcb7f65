package intercom.ui.internal.trial;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.internal.Pcm16;
import java.nio.ShortBuffer;
import java.util.Arrays;

/**
 * A stretch of sound, made ready for the ear.
 *
 * @param gainDb how much louder it has been made
 */
@SuppressWarnings("ArrayRecordComponent") // Each one is equal only to itself.
public record Audition(Version version, short[] sound, int gainDb) {
    /** Most differences are too faint to hear as they are. One gain for all lets them be compared. */
    private static final int DIFFERENCE_GAIN_DB = 20;

    /** Cutting into a sound would click, and clicks are what the user listens for. */
    private static final int FADE_FRAMES = Sound.RATE / 100;

    public enum Version {
        ORIGINAL,
        CODED,
        DIFFERENCE
    }

    /** All three versions cover the same samples of {@code sound}. */
    static Audition of(Version version, short[] sound, CodecSettings settings) {
        ShortBuffer decoded = ShortBuffer.allocate(sound.length);
        CodingPass.run(sound, settings, (index, sample) -> decoded.put(sample));
        int length = decoded.position();
        short[] coded = Arrays.copyOf(decoded.array(), length);
        short[] original = Arrays.copyOfRange(sound, CodingPass.FIRST_SAMPLE, CodingPass.FIRST_SAMPLE + length);
        return switch (version) {
            case ORIGINAL -> new Audition(version, faded(original), 0);
            case CODED -> new Audition(version, faded(coded), 0);
            case DIFFERENCE -> difference(original, coded);
        };
    }

    /** It is raised no further than to the peak of the sound itself. */
    private static Audition difference(short[] original, short[] coded) {
        int soundPeak = 1;
        int errorPeak = 1;
        for (int i = 0; i < original.length; i++) {
            soundPeak = Math.max(soundPeak, Math.abs(original[i]));
            errorPeak = Math.max(errorPeak, Math.abs(coded[i] - original[i]));
        }
        int gainDb = (int) Math.max(0, Math.min(DIFFERENCE_GAIN_DB, 20 * Math.log10((double) soundPeak / errorPeak)));
        double gain = Math.pow(10, gainDb / 20.0);
        short[] difference = new short[original.length];
        for (int i = 0; i < difference.length; i++) {
            difference[i] = Pcm16.saturate(Math.round(gain * (coded[i] - original[i])));
        }
        return new Audition(Version.DIFFERENCE, faded(difference), gainDb);
    }

    private static short[] faded(short[] sound) {
        for (int i = 0; i < 2 * FADE_FRAMES; i++) {
            int frame = i / 2;
            int last = sound.length - 1 - i;
            sound[i] = (short) (sound[i] * frame / FADE_FRAMES);
            sound[last] = (short) (sound[last] * frame / FADE_FRAMES);
        }
        return sound;
    }
}
