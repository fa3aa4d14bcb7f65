package intercom.audio.internal.jack;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.CallbackPort;
import intercom.audio.internal.device.Card;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.Ladder;
import intercom.audio.internal.device.MissingChannelException;
import intercom.audio.internal.device.OpenPort;
import intercom.audio.internal.device.RateAdapter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Both directions as one JACK client. It stays between calls, so that wires made by hand do too; only in a call, or
 * while its level is shown, is anything read from it. A device is another client, and the default is the hardware.
 */
public final class JackBackend implements Backend {
    /** JACK allows 63 bytes, and may add a number. */
    private static final int MAX_NAME_BYTES = 59;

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
    public synchronized OpenPort open(
            Direction direction, String choice, ChannelChoice channels, Sizer sizer, SoundStage stage)
            throws IOException {
        JackClient open = client();
        open.activate();
        List<String> others = connect ? pick(channels, portsOf(open, direction, choice)) : List.of();
        // The period is the server's to choose, and each has its own delay.
        sizer.framesFor(choice + " (JACK, " + open.periodFrames() + " frames)", Ladder.fixed(open.periodFrames()));
        return new CallbackPort(direction, stage, callback -> new Wiring(open, direction, others, callback));
    }

    @Override
    public boolean isBridgingGap() {
        JackClient open = client;
        return open != null && open.isBridgingGap();
    }

    private static List<String> pick(ChannelChoice channels, List<String> ports) throws IOException {
        MissingChannelException.check(channels, ports.size());
        return channels.isUsual() ? ports : List.of(ports.get(channels.left() - 1), ports.get(channels.right() - 1));
    }

    private static List<String> portsOf(JackClient open, Direction direction, String choice) throws IOException {
        if (choice.equals(SoundSystem.DEFAULT)) {
            return open.otherPorts(direction, true);
        }
        List<String> ports = open.otherPorts(direction, false);
        String device =
                DeviceSearch.find(clientsOf(ports), choice).orElseThrow(() -> DeviceSearch.missing(direction, choice));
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
        private final List<String> others;
        private final RateAdapter adapter;
        private volatile double portDelayMs;

        Wiring(JackClient open, Direction direction, List<String> others, SoundStage stage) {
            this.open = open;
            this.direction = direction;
            this.others = others;
            adapter = new RateAdapter(direction, open.rate(), stage);
            open.wire(direction, others, true);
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
                return Health.RUNNING;
            }
        }

        @Override
        public void close() {
            synchronized (JackBackend.this) {
                open.drive(direction, SoundStage.NOTHING);
                open.wire(direction, others, false);
            }
        }
    }
}
