package intercom.audio.internal.sdl;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.system.Host;
import org.junit.jupiter.api.Test;
import org.lwjgl.sdl.SDLHints;

class SdlDriverTest {
    @Test
    void loudspeakersAreNotAmongTheMicrophonesOnWindows() {
        assertThat(SdlDriver.hintsOn(Host.WINDOWS)).containsEntry(SDLHints.SDL_HINT_AUDIO_INCLUDE_MONITORS, "0");
        assertThat(SdlDriver.hintsOn(Host.LINUX)).containsEntry(SDLHints.SDL_HINT_AUDIO_INCLUDE_MONITORS, "1");
    }
}
