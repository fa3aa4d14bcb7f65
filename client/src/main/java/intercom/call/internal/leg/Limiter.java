package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.internal.Pcm16;

/**
 * Turns a loud mix down instead of letting it clip. It looks ahead only within the block in hand, so it adds no delay, and
 * it leaves a mix that fits as it is, bit for bit.
 */
public final class Limiter {
    private static final float FULL_SCALE = 32_768;
    /** A little under full scale, so that the next peak of a steady sound needs no further step. */
    private static final float CEILING = 31_000;

    private static final float ATTACK_PER_FRAME = 1f / 96;
    /** Longer than a period of the lowest note, which the gain would otherwise follow and distort. */
    private static final int HOLD_FRAMES = Sound.RATE / 20;

    private static final float RELEASE_PER_FRAME = 2f / Sound.RATE;

    private final float[] allowed = new float[Sound.MAX_BLOCK_FRAMES];
    private float gain = 1;
    private int holdFrames;

    public void limit(float[] mix, short[] sound, int frames) {
        float ceiling = gain < 1 || overflows(mix, frames) ? CEILING : FULL_SCALE;
        float next = 1;
        for (int frame = frames - 1; frame >= 0; frame--) {
            float peak = Math.max(Math.abs(mix[2 * frame]), Math.abs(mix[2 * frame + 1]));
            next = Math.min(next + ATTACK_PER_FRAME, peak > ceiling ? ceiling / peak : 1);
            allowed[frame] = next;
        }
        for (int frame = 0; frame < frames; frame++) {
            follow(allowed[frame]);
            sound[2 * frame] = Pcm16.round(gain * mix[2 * frame]);
            sound[2 * frame + 1] = Pcm16.round(gain * mix[2 * frame + 1]);
        }
    }

    private void follow(float most) {
        if (most < 1 && most < 1.01f * gain) {
            holdFrames = HOLD_FRAMES;
        } else if (holdFrames > 0) {
            holdFrames--;
        }
        gain = Math.min(most, holdFrames > 0 ? gain : gain + RELEASE_PER_FRAME);
    }

    private static boolean overflows(float[] mix, int frames) {
        for (int i = 0; i < 2 * frames; i++) {
            if (Math.abs(mix[i]) > FULL_SCALE) {
                return true;
            }
        }
        return false;
    }
}
