package intercom.audio;

import java.util.Locale;

/** The library through which sound reaches the cards. */
public enum SoundBackend {
    /** The sound server on Linux, else SDL; Java Sound on macOS and wherever those fail. */
    AUTO,
    /** PulseAudio, or PipeWire in its place. */
    PULSE,
    SDL,
    JACK,
    JAVA;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
