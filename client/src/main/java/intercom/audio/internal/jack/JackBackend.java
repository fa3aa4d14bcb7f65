package intercom.audio.internal.jack;

import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.CallbackPort;
import intercom.audio.internal.device.Card;
import intercom.audio.internal.device.DeviceRequest;
import intercom.audio.internal.device.DeviceRoster;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.Ladder;
import intercom.audio.internal.device.MissingChannelException;
import intercom.audio.internal.device.OpenPort;
import intercom.audio.internal.device.Placement;
import intercom.audio.internal.device.RateAdapter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Both directions as one JACK client. It stays between calls, so that wires made by hand do too; only in a call, or
 * while its level is shown, is anything read from it. A device is another client, and the default is the hardware.
 */
public final class JackBackend implements Backend {
    /** JACK allows 63 bytes, and may add a number. */
    private static final int MAX_NAME_BYTES = 59;

    /** The ports that ours belong wired to. A client that has been started again has their names, but another UUID. */
    private record Peer(List<String> ports, List<String> uuids) {}

    private final DeviceRoster<String> roster = DeviceRoster.withLastingIds(other -> other, other -> other);
    private final String name;
    private final boolean connect;
    private volatile @Nullable JackClient client;
    private boolean attached;

    public JackBackend(String user, boolean connect) {
        name = clientName(user);
        this.connect = connect;
    }

    static String clientName(String user) {
        // A colon would end the client's part of a port's name.
        String name = user.isEmpty() ? "intercom" : "intercom-" + user.replace(':', '_');
        while (name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
        }
        return name;
    }

    @Override
    public synchronized void attach() {
        attached = true;
        try {
            client().activate();
        } catch (IOException notYet) {
            // Opening a device tries again, and says why.
        }
    }

    @Override
    public synchronized void detach() {
        attached = false;
        disconnect();
    }

    @Override
    public synchronized List<String> devices(Direction direction) {
        return roster.names(direction, presentClients(direction));
    }

    @Override
    public synchronized Optional<String> find(Direction direction, String choice) {
        return roster.find(direction, presentClients(direction), choice);
    }

    private List<String> presentClients(Direction direction) {
        try {
            return clientsOf(client().otherPorts(direction, false));
        } catch (IOException none) {
            return List.of();
        } finally {
            if (!attached) {
                disconnect();
            }
        }
    }

    @Override
    public synchronized OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
        JackClient open = client();
        open.activate();
        Peer peer = peerOf(open, request);
        // The period is the server's to choose, and each has its own delay.
        sizer.framesFor(
                request.choice() + " (JACK, " + open.periodFrames() + " frames)", Ladder.fixed(open.periodFrames()));
        boolean summed = request.direction() == Direction.OUTPUT && peer.ports().size() == 1;
        return new CallbackPort(
                request.direction(),
                summed ? Placement.halved(stage) : stage,
                callback -> new Wiring(open, request, peer, callback));
    }

    @Override
    public boolean isBridgingGap() {
        JackClient open = client;
        return open != null && open.isBridgingGap();
    }

    private Peer peerOf(JackClient open, DeviceRequest request) throws IOException {
        if (!connect) {
            return new Peer(List.of(), List.of());
        }
        List<String> all = portsOf(open, request.direction(), request.choice());
        MissingChannelException.check(request, all.size());
        List<String> ports = IntStream.range(0, all.isEmpty() ? 0 : 2)
                .mapToObj(side -> all.get(request.channels().indexOf(side, all.size())))
                .distinct()
                .toList();
        return new Peer(ports, clientsOf(ports).stream().map(open::uuidOf).toList());
    }

    private List<String> portsOf(JackClient open, Direction direction, String choice) throws IOException {
        if (choice.equals(SoundSystem.DEFAULT)) {
            return open.otherPorts(direction, true);
        }
        List<String> ports = open.otherPorts(direction, false);
        String device = roster.find(direction, clientsOf(ports), choice)
                .orElseThrow(() -> DeviceSearch.missing(direction, choice));
        return ports.stream().filter(port -> port.startsWith(device + ":")).toList();
    }

    private static List<String> clientsOf(List<String> ports) {
        return ports.stream()
                .map(port -> port.substring(0, port.indexOf(':')))
                .distinct()
                .toList();
    }

    private JackClient client() throws IOException {
        if (client != null && client.isLost()) {
            disconnect();
        }
        if (client == null) {
            client = JackClient.open(name);
        }
        return client;
    }

    private void disconnect() {
        if (client != null) {
            client.close();
            client = null;
        }
    }

    /** One direction in use. It shares the back end's lock, so that the client is not closed under it. */
    private final class Wiring implements Card {
        private final JackClient open;
        private final Direction direction;
        private final DeviceRequest request;
        private final Peer peer;
        private final RateAdapter adapter;
        private volatile double portDelayMs;

        Wiring(JackClient open, DeviceRequest request, Peer peer, SoundStage stage) throws IOException {
            this.open = open;
            this.request = request;
            this.peer = peer;
            direction = request.direction();
            adapter = new RateAdapter(direction, open.rate(), stage);
            if (!open.wire(direction, peer.ports(), true)) {
                open.wire(direction, peer.ports(), false);
                throw new IOException("JACK did not wire the " + direction.device() + "'s ports.");
            }
            open.drive(direction, adapter);
        }

        @Override
        public double delayMs() {
            return portDelayMs + adapter.delayMs();
        }

        @Override
        public Health health() {
            synchronized (JackBackend.this) {
                if (open.isLost()) {
                    return Health.LOST;
                }
                portDelayMs = open.delayMs(direction);
                try {
                    return peerOf(open, request).equals(peer) ? Health.RUNNING : Health.STALE;
                } catch (IOException gone) {
                    return Health.STALE; // Opening it again says what is missing.
                }
            }
        }

        @Override
        public boolean isPaused() {
            return open.isFreewheeling();
        }

        @Override
        public void close() {
            synchronized (JackBackend.this) {
                open.drive(direction, SoundStage.NOTHING);
                open.wire(direction, peer.ports(), false);
            }
        }
    }
}
