package intercom.audio.internal.jack;

import intercom.audio.Sound;
import intercom.internal.Pcm16;

/** Stands in for captured sound that was missed. It fades between mirror images of the two sides, so neither edge clicks. */
final class GapBridge {
    private final short[] before = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final short[] gap = new short[2 * MissedPeriods.MOST_FRAMES];
    private int beforeFrames = 1;

    void remember(short[] sound, int frames) {
        System.arraycopy(sound, 0, before, 0, 2 * frames);
        beforeFrames = frames;
    }

    /** The result is overwritten by the next call. */
    short[] across(int frames, short[] after, int afterFrames) {
        for (int i = 0; i < frames; i++) {
            int behind = beforeFrames - 1 - reflect(i, beforeFrames);
            int ahead = reflect(frames - 1 - i, afterFrames);
            float share = (i + 0.5f) / frames;
            for (int channel = 0; channel < 2; channel++) {
                gap[2 * i + channel] =
                        Pcm16.round((1 - share) * before[2 * behind + channel] + share * after[2 * ahead + channel]);
            }
        }
        return gap;
    }

    /** Goes to and fro within a block. */
    private static int reflect(int steps, int frames) {
        int place = steps % (2 * frames);
        return place < frames ? place : 2 * frames - 1 - place;
    }
}
