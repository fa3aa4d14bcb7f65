package intercom.audio;

import intercom.audio.internal.browser.BrowserCard;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.FallbackBackend;
import intercom.audio.internal.device.LineBackend;
import intercom.audio.internal.jack.JackBackend;
import intercom.audio.internal.pulse.PulseBackend;
import intercom.audio.internal.sdl.SdlBackend;
import intercom.internal.system.Host;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** This machine's devices on one of its back ends. Lines that a program opens by itself are always Java Sound's. */
final class MachineSound implements SoundSystem {
    private final SoundSystem javaSound = SoundSystem.javaSound();
    private final SoundBackend kind;
    private final String name;
    private final boolean jackConnect;
    private final Backend backend;

    MachineSound(SoundBackend kind, String name, boolean jackConnect) {
        this.kind = kind;
        this.name = name;
        this.jackConnect = jackConnect;
        Backend java = new LineBackend(javaSound);
        backend = switch (kind) {
            case SDL -> new SdlBackend();
            case JACK -> new JackBackend(name, jackConnect);
            case JAVA -> java;
            case PULSE -> new PulseBackend();
            case AUTO -> automatic(java);
        };
    }

    /** On macOS, SDL queues at least 30 ms. On PulseAudio its microphone falls behind, and it cannot tell its delay. */
    private static Backend automatic(Backend java) {
        Optional<String> drawback = Optional.of("Java Sound, which has more delay");
        return switch (Host.THIS) {
            case MAC -> java;
            case WINDOWS -> new FallbackBackend(new SdlBackend(), java, choice -> true, drawback);
            case LINUX -> {
                PulseBackend pulse = new PulseBackend();
                Backend best =
                        new FallbackBackend(pulse, new SdlBackend(), choice -> !pulse.isExpected(), Optional.empty());
                // A name that the server lacks may be one that release 1 saved.
                yield new FallbackBackend(
                        best, java, choice -> !pulse.isExpected() || !DeviceSearch.meansDefault(choice), drawback);
            }
        };
    }

    static Backend backendOf(SoundSystem system) {
        if (system instanceof BrowserCard card) {
            return card.backend();
        }
        return system instanceof MachineSound machine ? machine.backend : new LineBackend(system);
    }

    @Override
    public SoundSystem select(SoundSettings settings, String user) {
        boolean sameClient = kind != SoundBackend.JACK || (user.equals(name) && settings.jackConnect() == jackConnect);
        return settings.backend() == kind && sameClient
                ? this
                : new MachineSound(settings.backend(), user, settings.jackConnect());
    }

    @Override
    public List<String> devices(Direction direction) {
        return backend.devices(direction);
    }

    /** Names that release 1 knew are Java Sound's. */
    @Override
    public Optional<String> find(Direction direction, String choice) {
        Optional<String> found = backend.find(direction, choice);
        return kind == SoundBackend.AUTO ? found.or(() -> javaSound.find(direction, choice)) : found;
    }

    @Override
    public SoundSystem.Line open(Direction direction, String choice, int sizeFrames) throws IOException {
        return javaSound.open(direction, choice, sizeFrames);
    }
}
