package intercom.settings;

/**
 * What happens to the microphone's sound before it is sent.
 *
 * @param gainDb 0 leaves it as it is
 * @param onlyWhileSpeaking whether the pauses between phrases are sent as silence
 */
public record MicrophoneSettings(double gainDb, boolean onlyWhileSpeaking) {
    public static final int MAX_GAIN_DB = 20;
    public static final MicrophoneSettings DEFAULT = new MicrophoneSettings(0, false);

    public MicrophoneSettings {
        if (!(Math.abs(gainDb) <= MAX_GAIN_DB)) {
            throw new IllegalArgumentException("The microphone's gain must be between -" + MAX_GAIN_DB + " and "
                    + MAX_GAIN_DB + " dB, not " + gainDb + ".");
        }
    }

    public MicrophoneSettings withGainDb(double gainDb) {
        return new MicrophoneSettings(gainDb, onlyWhileSpeaking);
    }

    public MicrophoneSettings withOnlyWhileSpeaking(boolean onlyWhileSpeaking) {
        return new MicrophoneSettings(gainDb, onlyWhileSpeaking);
    }
}
