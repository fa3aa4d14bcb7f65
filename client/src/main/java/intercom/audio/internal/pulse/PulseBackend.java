package intercom.audio.internal.pulse;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.CallbackPort;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.Ladder;
import intercom.audio.internal.device.MissingChannelException;
import intercom.audio.internal.device.OpenPort;
import intercom.audio.internal.pulse.PulseConnection.Known;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Finds the device that a choice means among the sound server's, and opens it. */
public final class PulseBackend implements Backend {
    /** The server keeps captured sound until it is read, so a small size loses nothing. */
    private static final Ladder INPUT = Ladder.fixed(240);

    /**
     * How long this program and the server may take to answer a request. The server's own thread is not a real-time one,
     * and on a busy machine it is up to 4 ms late each way, so playback begins with 10 ms.
     */
    private static final Ladder OUTPUT = new Ladder(List.of(384, 480, 640, 960, 1440, 1920, 2880), 480, 960);

    private volatile boolean reached;

    /** Whether this machine's sound goes through a server. Going round one that is restarting would take its card. */
    public boolean isExpected() {
        return reached || PulseConnection.isAskedForInEnvironment();
    }

    @Override
    public List<String> devices(Direction direction) {
        try (PulseConnection connection = connect()) {
            return names(connection.devices(direction));
        } catch (IOException none) {
            return List.of();
        }
    }

    @Override
    public OpenPort open(Direction direction, String choice, ChannelChoice channels, Sizer sizer, SoundStage stage)
            throws IOException {
        PulseConnection connection = connect();
        try {
            Optional<String> picked = pick(connection, direction, choice);
            Known device = connection
                    .device(direction, picked.orElse(PulseConnection.defaultName(direction)))
                    .orElseThrow(() -> DeviceSearch.missing(direction, picked.orElse(SoundSystem.DEFAULT)));
            MissingChannelException.check(channels, device.positions().size());
            List<Integer> positions = channels.isUsual()
                    ? List.of()
                    : List.of(
                            device.positions().get(channels.left() - 1),
                            device.positions().get(channels.right() - 1));
            int frames =
                    sizer.framesFor(device.name() + " (PulseAudio)", direction == Direction.INPUT ? INPUT : OUTPUT);
            return new CallbackPort(
                    direction,
                    stage,
                    callback -> new PulseCard(connection, direction, picked.orElse(null), positions, frames, callback));
        } catch (IOException failure) {
            connection.close();
            throw failure;
        }
    }

    /** The server's name for the device, or nothing for its default. A choice may be that name too. */
    private static Optional<String> pick(PulseConnection connection, Direction direction, String choice)
            throws IOException {
        if (DeviceSearch.meansDefault(choice)) {
            return PulseConnection.pickedInEnvironment(direction);
        }
        List<Known> devices = connection.devices(direction);
        List<String> names = names(devices);
        Known found = devices.stream()
                .filter(device -> device.name().equals(choice))
                .findFirst()
                .or(() -> DeviceSearch.find(names, choice).map(name -> devices.get(names.indexOf(name))))
                .orElseThrow(() -> DeviceSearch.missing(direction, choice));
        return Optional.of(found.name());
    }

    private static List<String> names(List<Known> devices) {
        return DeviceSearch.numbered(devices.stream().map(Known::description).toList());
    }

    private PulseConnection connect() throws IOException {
        PulseConnection connection = PulseConnection.open();
        reached = true;
        return connection;
    }
}
