package intercom.audio.internal.voice;

import intercom.audio.Sound;
import intercom.audio.internal.voice.VoiceFilter.Features;
import intercom.internal.Pcm16;

/** Drives a filter as two sound cards would. Sound is one array for mono, or two for stereo. */
final class FilterRig {
    static final Features ECHO = new Features(true, false, false);

    final VoiceFilter filter;
    private final int cardFrames;
    private final short[] block = Sound.newBlock();

    FilterRig(Features features) {
        this(features, 240);
    }

    FilterRig(Features features, int cardFrames) {
        filter = new VoiceFilter(features);
        this.cardFrames = cardFrames;
    }

    float[] clean(float[] played, float[] heard) {
        return clean(new float[][] {played}, new float[][] {heard})[0];
    }

    float[][] clean(float[][] played, float[][] heard) {
        float[][] out = new float[2][heard[0].length];
        for (int at = 0; at < heard[0].length; at += cardFrames) {
            int frames = Math.min(cardFrames, heard[0].length - at);
            play(played, at, frames);
            capture(heard, at, frames, out);
        }
        return out;
    }

    void play(float[][] played, int at, int frames) {
        filter.expectEchoOf(fill(played, at, frames), frames);
    }

    void capture(float[][] heard, int at, int frames, float[][] out) {
        filter.process(fill(heard, at, frames), frames, 0);
        for (int i = 0; i < 2 * frames; i++) {
            out[i % 2][at + i / 2] = block[i] / 32_768f;
        }
    }

    private short[] fill(float[][] sound, int at, int frames) {
        for (int i = 0; i < 2 * frames; i++) {
            block[i] = Pcm16.round(32_768 * sound[i % sound.length][at + i / 2]);
        }
        return block;
    }
}
