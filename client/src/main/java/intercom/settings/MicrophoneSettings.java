package intercom.settings;

/**
 * What happens to the microphone's sound before it is sent.
 *
 * @param gainDb 0 leaves it as it is
 * @param onlyWhileSpeaking whether the pauses between phrases are sent as silence
 * @param selfLevel the gain with which the user hears their own microphone; 0 is off
 */
public record MicrophoneSettings(double gainDb, boolean onlyWhileSpeaking, double selfLevel) {
    public static final int MAX_GAIN_DB = 20;
    public static final double MAX_SELF_LEVEL = 2;
    public static final MicrophoneSettings DEFAULT = new MicrophoneSettings(0, false);

    public MicrophoneSettings {
        if (!(Math.abs(gainDb) <= MAX_GAIN_DB)) {
            throw new IllegalArgumentException("The microphone's gain must be between -" + MAX_GAIN_DB + " and "
                    + MAX_GAIN_DB + " dB, not " + gainDb + ".");
        }
        if (!(selfLevel >= 0 && selfLevel <= MAX_SELF_LEVEL)) {
            throw new IllegalArgumentException(
                    "The level of hearing oneself must be between 0 and 2, not " + selfLevel + ".");
        }
    }

    public MicrophoneSettings(double gainDb, boolean onlyWhileSpeaking) {
        this(gainDb, onlyWhileSpeaking, 0);
    }

    public MicrophoneSettings withSelfLevel(double selfLevel) {
        return new MicrophoneSettings(gainDb, onlyWhileSpeaking, selfLevel);
    }

    public MicrophoneSettings withGainDb(double gainDb) {
        return new MicrophoneSettings(gainDb, onlyWhileSpeaking, selfLevel);
    }

    public MicrophoneSettings withOnlyWhileSpeaking(boolean onlyWhileSpeaking) {
        return new MicrophoneSettings(gainDb, onlyWhileSpeaking, selfLevel);
    }
}
