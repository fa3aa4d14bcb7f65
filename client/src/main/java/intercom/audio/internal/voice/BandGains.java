package intercom.audio.internal.voice;

/** Makes the network's verdicts into gains that are easy on the ear: no holes in the room's noise, and no flutter. */
final class BandGains {
    /**
     * A sound this far under the echo is taken for the echo's remains, and the weaker it is the further it is cut: 13 dB
     * while the other side talks alone, and 30 dB once the near person has joined in.
     */
    private static final float FAINT_ALONE = 0.045f;

    private static final float FAINT_IN_TALK = 0.001f;

    /** The near person is heard in a sound that is within 13 dB of the echo, and 10 dB over the noise. */
    private static final float PLAIN_SHARE = 0.05f;

    private static final float OVER_NOISE = 10;

    /** They count as talking after 50 ms of that, and for up to 2 s afterwards. */
    private static final float ARRIVING = 0.1f;

    private static final float LEAVING = 0.008f;
    private static final float MOST_PRESENCE = 4;

    /** What is sent is never more than 3 dB over what the microphone heard. */
    private static final float MOST_ADDED = 2;

    private static final float ECHO_FALL = 0.95f;
    private static final float CLOSING = 0.05f;

    /** Under an echo the room's noise dips by 10 dB at most, so that the line does not seem to go dead. */
    private static final float NOISE_KEPT = 0.33f;

    /** Noise suppression lets go of a sound over 35 ms, which spares the ends of words. */
    private static final float VOICE_FALL = 0.15f;

    /** It takes off 28 dB at most. Deeper holes are heard in the voice. */
    private static final float LEAST_VOICE_GAIN = 0.04f;

    private final float[] voiceGains = new float[GainBands.COUNT];
    private float echoPower;
    private float presence;
    private float opening = 1;

    /** Lowers the gains to those that remove what is left of the echo. */
    void removeEcho(float[] gains, float[] withoutEcho, BandLevels levels) {
        echoPower = Math.max(levels.echoPower(), ECHO_FALL * echoPower);
        float kept = levels.errorPower(withoutEcho);
        boolean heard = kept > PLAIN_SHARE * echoPower + OVER_NOISE * levels.noisePower();
        presence = Math.max(0, Math.min(MOST_PRESENCE, presence + (heard ? ARRIVING : -LEAVING)));
        float faintShare = FAINT_ALONE + Math.min(1, presence) * (FAINT_IN_TALK - FAINT_ALONE);
        float wanted = Math.min(1, 1e-6f + kept / (faintShare * echoPower));
        opening = wanted > opening ? wanted : opening + CLOSING * (wanted - opening);
        // Subtracting an echo that has just gone would make one.
        float most = (float) Math.sqrt(MOST_ADDED * levels.heardPower() / levels.errorPower());
        for (int band = 0; band < GainBands.COUNT; band++) {
            float least = NOISE_KEPT * (float) Math.sqrt(levels.noiseShare(band));
            // A voice covers some echo, so while both talk each band is cut by a quarter less in decibels.
            float root = (float) Math.sqrt(withoutEcho[band]);
            float gain = presence > 1 ? root * (float) Math.sqrt(root) : withoutEcho[band];
            gains[band] = Math.min(Math.min(gains[band], most), Math.max(least, opening * gain));
        }
    }

    /** Lowers the gains to those that leave the voice alone. */
    void removeNoise(float[] gains, float[] voiceOnly) {
        for (int band = 0; band < GainBands.COUNT; band++) {
            float wanted = Math.max(LEAST_VOICE_GAIN, voiceOnly[band]);
            voiceGains[band] = Math.max(wanted, voiceGains[band] + VOICE_FALL * (wanted - voiceGains[band]));
            gains[band] = Math.min(gains[band], voiceGains[band]);
        }
    }
}
