package intercom.audio;

import java.util.Locale;

/** Which of an input's two channels carry the sound. A microphone in one socket of an interface needs one of them. */
public enum InputChannels {
    STEREO,
    LEFT,
    RIGHT,
    MIX;

    /** Changes stereo sound in place. */
    public void apply(short[] sound, int frames) {
        for (int i = 0; this != STEREO && i < 2 * frames; i += 2) {
            int mono = this == LEFT ? sound[i] : this == RIGHT ? sound[i + 1] : (sound[i] + sound[i + 1]) / 2;
            sound[i] = (short) mono;
            sound[i + 1] = (short) mono;
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
