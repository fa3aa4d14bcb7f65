package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BLOCKS_PER_SECOND;

import intercom.audio.Sound;

/**
 * Brings a far or loud voice to an even level. It listens only while the near person speaks, and lifts only the bands
 * that hold their voice, so noise and echo stay where they were.
 */
final class AutoGain {
    /** Mean square of -23 dBFS while speaking. */
    private static final float TARGET_POWER = 0.005f;

    /** From -12 to 24 dB. */
    private static final float LEAST_GAIN = 0.25f;

    private static final float MOST_GAIN = 16;

    /** -62 dBFS. Anything fainter is nobody who means to be heard. */
    private static final float LEAST_POWER = 6e-7f;

    private static final float SPEAKING_SHARE = 0.6f;

    /** The level is a mean over about a second of speech, in decibels of syllables so that a fall is followed as a rise is. */
    private static final int LEVEL_BLOCKS = BLOCKS_PER_SECOND;

    private static final float SYLLABLE_SMOOTHING = 0.04f;

    /** The gain moves by at most 0.15 dB a block, which is 28 dB in a second of speech. */
    private static final float MOST_STEP = 1.0175f;

    /** The lift outlasts a sound by about 150 ms, for the quiet ends of words. */
    private static final float PRESENCE_FALL = 0.965f;

    private static final float CEILING = 0.95f;
    private static final float RECOVERY_PER_FRAME = 4f / Sound.RATE;

    private float gain = 1;
    private float presence;
    private float syllablePower;
    private float levelOctaves;
    private int blocksOfSpeech;
    private float limit = 1;

    /**
     * Changes the bands' gains in place.
     *
     * @param voiceOnly the gains that would leave only the voice
     * @param voiceShare how much of the sound's power those would leave
     * @param power of the sound before any gain
     */
    void shape(float[] gains, float[] voiceOnly, float voiceShare, float power) {
        boolean speaking = voiceShare > SPEAKING_SHARE && power > LEAST_POWER;
        if (speaking) {
            follow(voiceShare * power);
        }
        presence = speaking ? Math.min(1, presence + 0.5f) : presence < 1e-3f ? 0 : PRESENCE_FALL * presence;
        for (int band = 0; band < gains.length; band++) {
            gains[band] *= gain < 1 ? gain : 1 + (gain - 1) * presence * voiceOnly[band];
        }
    }

    private void follow(float power) {
        blocksOfSpeech = Math.min(LEVEL_BLOCKS, blocksOfSpeech + 1);
        syllablePower += Math.max(SYLLABLE_SMOOTHING, 1f / blocksOfSpeech) * (power - syllablePower);
        float octaves = QuickMath.log2(syllablePower / TARGET_POWER);
        // A voice that is suddenly much louder cannot wait.
        float haste = octaves > levelOctaves + 3 ? 8 : 1;
        levelOctaves += Math.min(1, haste / blocksOfSpeech) * (octaves - levelOctaves);
        float wanted = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, QuickMath.exp2(-levelOctaves / 2)));
        gain = Math.min(wanted, gain * MOST_STEP);
    }

    /** Turns down a piece that the lift would clip. */
    void limit(float[][] midSide, int frames) {
        float[] mid = midSide[0];
        float[] side = midSide[1];
        for (int i = 0; i < frames; i++) {
            float peak = Math.abs(mid[i]) + Math.abs(side[i]);
            limit = limit < 1 ? Math.min(1, limit + RECOVERY_PER_FRAME) : 1;
            limit = peak * limit > CEILING ? CEILING / peak : limit;
            mid[i] *= limit;
            side[i] *= limit;
        }
    }
}
