package intercom.audio.internal.sdl;

import static org.lwjgl.sdl.SDLAudio.SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK;
import static org.lwjgl.sdl.SDLAudio.SDL_AUDIO_DEVICE_DEFAULT_RECORDING;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.CallbackPort;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.OpenPort;
import intercom.audio.internal.pulse.PulseBackend;
import intercom.audio.internal.pulse.PulseConnection;
import intercom.audio.internal.pulse.PulseConnection.Known;
import intercom.audio.internal.sdl.Sdl.Listed;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Finds the device that a choice means among SDL's, and opens it. */
public final class SdlBackend implements Backend {
    private final Sdl sdl = Sdl.INSTANCE;

    @Override
    public List<String> devices(Direction direction) {
        try {
            return sdl.call(() -> {
                sdl.stopIfIdle();
                sdl.refresh();
                return DeviceSearch.numbered(names(sdl.devices(direction)));
            });
        } catch (IOException none) {
            return List.of();
        }
    }

    @Override
    public OpenPort open(Direction direction, String choice, ChannelChoice channels, Sizer sizer, SoundStage stage)
            throws IOException {
        if (!channels.isUsual() && sdl.call(sdl::isOnSoundServer)) {
            // The server would mix a device's channels into the loudspeaker positions that SDL asks for.
            return new PulseBackend().open(direction, choice, channels, sizer, stage);
        }
        return sdl.call(
                () -> {
                    try {
                        return openNow(direction, choice, channels, sizer, stage);
                    } catch (IOException failure) {
                        sdl.stopIfIdle();
                        throw failure;
                    }
                },
                late -> Daemons.create("sdl-closer", late::close).start());
    }

    private OpenPort openNow(Direction direction, String choice, ChannelChoice channels, Sizer sizer, SoundStage stage)
            throws IOException {
        SdlDriver driver = SdlDriver.named(sdl.refresh());
        if (sdl.hasLostTrack()) {
            throw new IOException("SDL has lost track of the devices, and is starting again.");
        }
        Listed device = locate(direction, choice, driver);
        int frames = sizer.framesFor(device.name() + " (" + driver + ")", driver.ladder(direction));
        return new CallbackPort(
                direction, stage, callback -> new SdlCard(direction, device, channels, driver, frames, callback));
    }

    private Listed locate(Direction direction, String choice, SdlDriver driver) throws IOException {
        List<Listed> devices = sdl.devices(direction);
        List<String> names = DeviceSearch.numbered(names(devices));
        if (!DeviceSearch.meansDefault(choice)) {
            return named(devices, names, DeviceSearch.find(names, choice))
                    .orElseThrow(() -> DeviceSearch.missing(direction, choice));
        }
        Optional<String> picked = PulseConnection.pickedInEnvironment(direction);
        if (driver == SdlDriver.PULSEAUDIO && picked.isPresent()) {
            return named(devices, names, describe(direction, picked.get()))
                    .orElseThrow(() -> DeviceSearch.missing(direction, picked.get()));
        }
        if (devices.isEmpty()) {
            throw DeviceSearch.missing(direction, SoundSystem.DEFAULT);
        }
        int id = direction == Direction.INPUT ? SDL_AUDIO_DEVICE_DEFAULT_RECORDING : SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK;
        return new Listed(id, Sdl.nameOf(id));
    }

    private static Optional<Listed> named(List<Listed> devices, List<String> names, Optional<String> name) {
        return name.filter(names::contains)
                .map(found -> new Listed(devices.get(names.indexOf(found)).id(), found));
    }

    /** SDL ignores PULSE_SINK and PULSE_SOURCE, and knows devices only by description, though in the server's order. */
    private static Optional<String> describe(Direction direction, String pulseName) throws IOException {
        try (PulseConnection server = PulseConnection.open()) {
            List<Known> known = server.devices(direction);
            List<String> names =
                    DeviceSearch.numbered(known.stream().map(Known::description).toList());
            return server.device(direction, pulseName)
                    .filter(known::contains)
                    .map(device -> names.get(known.indexOf(device)));
        }
    }

    private static List<String> names(List<Listed> devices) {
        return devices.stream().map(Listed::name).toList();
    }
}
