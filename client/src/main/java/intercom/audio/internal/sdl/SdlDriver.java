package intercom.audio.internal.sdl;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.internal.device.Ladder;
import intercom.internal.system.Host;
import java.util.List;
import java.util.Map;

/** What the size asked of SDL means to each of its drivers, by their sources. SDL itself reports no delay. */
enum SdlDriver {
    /** The size is the whole delay of playback, which the server divides into periods. */
    PULSEAUDIO,
    /** The size is one period, and about two are queued: PipeWire, ALSA and WASAPI. */
    PERIODIC;

    static SdlDriver named(String name) {
        return name.equals("pulseaudio") ? PULSEAUDIO : PERIODIC;
    }

    /**
     * What a loudspeaker plays is offered as an input only on Linux, where its name says so. WASAPI would list it under the
     * loudspeaker's own name, and could make it the default microphone.
     */
    static Map<String, String> hintsOn(Host host) {
        return Map.of(
                "SDL_NO_SIGNAL_HANDLERS", "1",
                "SDL_APP_NAME", "Intercom",
                "SDL_AUDIO_DEVICE_STREAM_NAME", "Call",
                "SDL_AUDIO_INCLUDE_MONITORS", host == Host.LINUX ? "1" : "0");
    }

    Ladder ladder(Direction direction) {
        if (this == PERIODIC) {
            return new Ladder(List.of(128, 256, 512, 1024, 2048), 256, 512);
        }
        return direction == Direction.INPUT
                ? new Ladder(List.of(256, 512, 1024), 256, 1024)
                : new Ladder(List.of(512, 768, 1024, 1536, 2048, 3072), 512, 768);
    }

    double delayMs(Direction direction, int askedFrames, double periodMs) {
        if (this == PERIODIC) {
            return direction == Direction.INPUT ? periodMs / 2 : 2 * periodMs;
        }
        return direction == Direction.INPUT ? periodMs / 4 : askedFrames * 1000.0 / Sound.RATE;
    }

    @Override
    public String toString() {
        return this == PULSEAUDIO ? "SDL on PulseAudio" : "SDL";
    }
}
