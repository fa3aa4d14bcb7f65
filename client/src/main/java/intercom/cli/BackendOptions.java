package intercom.cli;

import intercom.audio.SoundBackend;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.cli.SoundOptions.OnOff;
import picocli.CommandLine.Option;

/** The flags that say through which library sound reaches the devices. */
final class BackendOptions {
    @Option(
            names = "--audio",
            paramLabel = "auto|pulse|sdl|jack|java",
            description = "The sound back end (default: auto, the best that this machine has).")
    private SoundBackend backend = SoundBackend.AUTO;

    @Option(
            names = "--jack-connect",
            paramLabel = "on|off",
            description = "Wire JACK's ports to the devices (default: on).")
    private OnOff jackConnect = OnOff.on;

    SoundSettings applyTo(SoundSettings settings) {
        return settings.withBackend(backend).withJackConnect(jackConnect == OnOff.on);
    }

    SoundSystem system() {
        return SoundSystem.best().select(applyTo(SoundSettings.DEFAULT), "");
    }
}
