package intercom.audio.internal.pulse;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.CallbackPort;
import intercom.audio.internal.device.DeviceRequest;
import intercom.audio.internal.device.DeviceRoster;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.OpenPort;
import intercom.audio.internal.device.Placement;
import intercom.audio.internal.pulse.PulseConnection.Known;
import intercom.audio.internal.pulse.PulseRoute.Reason;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the device that a choice means among the sound server's, and opens it. */
public final class PulseBackend implements Backend {
    /** A Bluetooth headset's name ends in its profile, which changes when its microphone is switched on. */
    private static final Pattern BLUETOOTH_PROFILE =
            Pattern.compile("^(bluez_\\w+\\.[\\p{XDigit}_:]{17})\\.(?!monitor$)[^.]+");

    private static final DeviceRoster<Known> ROSTER =
            DeviceRoster.withLastingIds(Known::description, device -> lastingName(device.name()));

    private volatile boolean reached;

    /** Whether this machine's sound goes through a server. Going round one that is restarting would take its card. */
    public boolean isExpected() {
        return reached || PulseConnection.isAskedForInEnvironment();
    }

    @Override
    public List<String> devices(Direction direction) {
        try (PulseConnection connection = connect()) {
            return ROSTER.names(direction, connection.devices(direction));
        } catch (IOException none) {
            return List.of();
        }
    }

    @Override
    public Optional<String> find(Direction direction, String choice) {
        try (PulseConnection connection = connect()) {
            return named(connection, direction, choice).map(Known::description);
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    @Override
    public OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
        PulseConnection connection = connect();
        try {
            PulseRoute route = route(connection, request, sizer);
            boolean summed = request.direction() == Direction.OUTPUT
                    && route.positions.stream().distinct().count() == 1;
            return new CallbackPort(
                    request.direction(),
                    summed ? Placement.halved(stage) : stage,
                    callback -> new PulseCard(connection, route, callback));
        } catch (IOException failure) {
            connection.close();
            throw failure;
        }
    }

    /** The device that the user has named, in the choice or the environment; nothing for the server's default. */
    public static Optional<Known> chosen(PulseConnection connection, Direction direction, String choice)
            throws IOException {
        if (!DeviceSearch.meansDefault(choice)) {
            return Optional.of(
                    named(connection, direction, choice).orElseThrow(() -> DeviceSearch.missing(direction, choice)));
        }
        Optional<String> picked = PulseConnection.pickedInEnvironment(direction);
        return picked.isEmpty()
                ? Optional.empty()
                : Optional.of(connection
                        .device(direction, picked.get())
                        .orElseThrow(() -> DeviceSearch.missing(direction, picked.get())));
    }

    /** Whether the server is there, and would mix a plain stereo stream into the wrong channels of the device. */
    public static boolean needsPositions(Direction direction, String choice) {
        try (PulseConnection connection = PulseConnection.open()) {
            return chosen(connection, direction, choice)
                    .or(() -> connection.defaultDevice(direction))
                    .filter(device ->
                            !PulseRoute.positionsOn(device, ChannelChoice.USUAL).isEmpty())
                    .isPresent();
        } catch (IOException missing) {
            return false;
        }
    }

    static String lastingName(String name) {
        return BLUETOOTH_PROFILE.matcher(name).replaceFirst("$1");
    }

    private static PulseRoute route(PulseConnection connection, DeviceRequest request, Sizer sizer) throws IOException {
        Direction direction = request.direction();
        Optional<Known> chosen = chosen(connection, direction, request.choice());
        if (chosen.isPresent()) {
            return new PulseRoute(request, chosen.get(), Reason.CHOSEN, sizer);
        }
        Optional<Known> moved = request.movedTo()
                .flatMap(name -> connection.device(direction, name))
                .filter(device -> PulseRoute.hasChannels(device, request.channels()));
        Known device = moved.or(() -> connection.defaultDevice(direction))
                .orElseThrow(() -> DeviceSearch.missing(direction, SoundSystem.DEFAULT));
        return new PulseRoute(request, device, moved.isPresent() ? Reason.MOVED : Reason.DEFAULT, sizer);
    }

    private static Optional<Known> named(PulseConnection connection, Direction direction, String choice) {
        return ROSTER.find(direction, connection.devices(direction), lastingName(choice));
    }

    private PulseConnection connect() throws IOException {
        PulseConnection connection = PulseConnection.open();
        reached = true;
        return connection;
    }
}
