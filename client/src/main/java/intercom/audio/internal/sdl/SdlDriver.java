package intercom.audio.internal.sdl;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.internal.device.Ladder;
import java.util.List;

/** What the size asked of SDL means to each of its drivers, by their sources. SDL itself reports no delay. */
enum SdlDriver {
    /** The size is the whole delay of playback, which the server divides into periods. */
    PULSEAUDIO,
    /** The size is one period, and about two are queued: PipeWire, ALSA and WASAPI. */
    PERIODIC;

    static SdlDriver named(String name) {
        return name.equals("pulseaudio") ? PULSEAUDIO : PERIODIC;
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
