package intercom.audio.internal.sdl;

import static org.lwjgl.sdl.SDLAudio.SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK;
import static org.lwjgl.sdl.SDLAudio.SDL_AUDIO_DEVICE_DEFAULT_RECORDING;

import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.CallbackPort;
import intercom.audio.internal.device.DeviceRequest;
import intercom.audio.internal.device.DeviceRoster;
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
    private static final DeviceRoster<Listed> ROSTER =
            DeviceRoster.withPassingIds(Listed::name, device -> Integer.toString(device.id()));

    private final Sdl sdl = Sdl.INSTANCE;

    /** The server knows its devices by lasting names and their channels by position, and SDL neither. */
    private final PulseBackend server = new PulseBackend();

    @Override
    public List<String> devices(Direction direction) {
        try {
            return sdl.call(() -> afresh() == SdlDriver.PULSEAUDIO
                    ? server.devices(direction)
                    : ROSTER.names(direction, sdl.hasOnlyAGuess(direction) ? List.of() : sdl.devices(direction)));
        } catch (IOException none) {
            return List.of();
        }
    }

    @Override
    public Optional<String> find(Direction direction, String choice) {
        try {
            return sdl.call(() -> afresh() == SdlDriver.PULSEAUDIO
                    ? server.find(direction, choice)
                    : ROSTER.find(direction, sdl.devices(direction), choice).map(Listed::name));
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    @Override
    public OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
        if (sdl.call(sdl::isOnSoundServer)
                && (!request.channels().isUsual()
                        || PulseBackend.needsPositions(request.direction(), request.choice()))) {
            // The server would mix a device's channels into the loudspeaker positions that SDL asks for.
            return server.open(request, sizer, stage);
        }
        return sdl.call(
                () -> {
                    try {
                        return openNow(request, sizer, stage);
                    } catch (IOException failure) {
                        sdl.stopIfIdle();
                        throw failure;
                    }
                },
                late -> Daemons.create("sdl-closer", late::close).start());
    }

    private SdlDriver afresh() throws IOException {
        sdl.stopIfIdle();
        return SdlDriver.named(sdl.refresh());
    }

    private OpenPort openNow(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
        SdlDriver driver = SdlDriver.named(sdl.refresh());
        if (sdl.hasLostTrack()) {
            throw new IOException("SDL has lost track of the devices, and is starting again.");
        }
        Direction direction = request.direction();
        Listed device = locate(direction, request.choice(), driver);
        int frames = sizer.framesFor(device.name() + " (" + driver + ")", driver.ladder(direction));
        try {
            return new CallbackPort(
                    direction,
                    stage,
                    callback -> new SdlCard(direction, device, request.channels(), driver, frames, callback));
        } catch (IOException failure) {
            throw sdl.hasOnlyAGuess(direction) ? DeviceSearch.missing(direction, SoundSystem.DEFAULT) : failure;
        }
    }

    private Listed locate(Direction direction, String choice, SdlDriver driver) throws IOException {
        List<Listed> devices = sdl.devices(direction);
        Optional<Listed> chosen;
        if (driver == SdlDriver.PULSEAUDIO) {
            chosen = chosenOnServer(direction, choice, devices);
        } else if (DeviceSearch.meansDefault(choice)) {
            chosen = Optional.empty();
        } else {
            return ROSTER.find(direction, devices, choice).orElseThrow(() -> DeviceSearch.missing(direction, choice));
        }
        if (devices.isEmpty()) {
            throw DeviceSearch.missing(direction, SoundSystem.DEFAULT);
        }
        int id = direction == Direction.INPUT ? SDL_AUDIO_DEVICE_DEFAULT_RECORDING : SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK;
        return chosen.orElseGet(() -> new Listed(id, Sdl.nameOf(id)));
    }

    /** SDL ignores PULSE_SINK and PULSE_SOURCE, and knows devices only by description, though in the server's order. */
    private static Optional<Listed> chosenOnServer(Direction direction, String choice, List<Listed> devices)
            throws IOException {
        try (PulseConnection connection = PulseConnection.open()) {
            Optional<Known> chosen = PulseBackend.chosen(connection, direction, choice);
            if (chosen.isEmpty()) {
                return Optional.empty();
            }
            String description = chosen.get().description();
            List<Known> twins = connection.devices(direction).stream()
                    .filter(device -> device.description().equals(description))
                    .toList();
            List<Listed> listed = devices.stream()
                    .filter(device -> device.name().equals(description))
                    .toList();
            int place = twins.indexOf(chosen.get());
            if (place < 0 || listed.size() != twins.size()) {
                throw DeviceSearch.missing(direction, description);
            }
            return Optional.of(new Listed(listed.get(place).id(), DeviceSearch.numbered(description, place + 1)));
        }
    }
}
