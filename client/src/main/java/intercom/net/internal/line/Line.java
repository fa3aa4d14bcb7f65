package intercom.net.internal.line;

import intercom.internal.threads.EventLoop;
import intercom.net.ConnectionState;
import intercom.net.Exchange;
import intercom.net.Roster;
import intercom.net.internal.calling.CallEnvironment;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.path.PortRange;
import intercom.net.internal.path.Scope;
import intercom.net.internal.path.SecureLink;
import intercom.net.internal.path.UdpPort;
import intercom.net.internal.signalling.ConnectionErrors;
import intercom.net.internal.signalling.ServerConnection;
import intercom.net.internal.signalling.Wire;
import intercom.net.internal.tunnel.WebSocketTunnel;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps a name registered, and runs a {@link CallLine} on a thread of its own. Any thread may use it. */
public final class Line implements AutoCloseable {
    /** Something to do with the calls, given the time. */
    @FunctionalInterface
    public interface Verb {
        void run(CallLine calls, long nowNanos);
    }

    private static final Duration TIME_TO_HANG_UP = Duration.ofSeconds(1);
    private static final Duration TIME_TO_FLUSH = Duration.ofMillis(500);
    private static final Duration SEARCH_PAUSE = Duration.ofMillis(100);

    /** Half the shortest wait between two probes of a route. */
    private static final Duration TICK = Duration.ofMillis(50);

    private final Exchange.Options options;
    private final Consumer<NetworkEvent> events;
    private final EventLoop loop = new EventLoop("exchange");
    private final CallLine calls = new CallLine(new RealWorld(), System.nanoTime());
    private final ServerConnection server;
    private final AtomicBoolean closed = new AtomicBoolean();
    private @Nullable PortRange udp;
    private boolean ticking;
    private String query = "";

    /** {@code events} runs on the line's thread, and must not block it. */
    public Line(Exchange.Options options, Consumer<NetworkEvent> events) {
        this.options = options;
        this.events = events;
        server = new ServerConnection(options, loop, this::connectionChanged, this::receive, calls::isBusy);
    }

    /** Whatever goes wrong comes as a {@link NetworkEvent.Connection}. */
    public void connect() {
        loop.execute(() -> {
            events.accept(new NetworkEvent.Connection(new ConnectionState.Connecting()));
            try {
                udp = new PortRange(options.udpPort());
                server.connect();
            } catch (IOException e) {
                events.accept(new NetworkEvent.Connection(ConnectionErrors.udpPort(options.udpPort())));
            }
        });
    }

    public void execute(Verb verb) {
        loop.execute(() -> {
            verb.run(calls, System.nanoTime());
            tickWhileBusy();
        });
    }

    /** Narrows the roster to the names that contain this text. */
    public void search(String text) {
        String wanted = text.substring(0, Math.min(text.length(), Protocol.MAX_TEXT_CHARS));
        loop.execute(() -> query = wanted);
        // Of keystrokes in quick succession, only the last reaches the server.
        loop.after(SEARCH_PAUSE, () -> {
            if (query.equals(wanted)) {
                server.send(new ClientMessage.Watch(wanted));
            }
        });
    }

    /** Hangs up and leaves the server, waiting at most 1.5 s for both to get out. Not for the line's own thread. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        CompletableFuture<Optional<Wire>> lastWire = new CompletableFuture<>();
        loop.execute(() -> {
            calls.close();
            Optional.ofNullable(udp).ifPresent(PortRange::close);
            loop.stop();
            lastWire.complete(server.stop());
        });
        lastWire.completeOnTimeout(Optional.empty(), TIME_TO_HANG_UP.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .ifPresent(wire -> wire.close(TIME_TO_FLUSH));
    }

    private void connectionChanged(ConnectionState state) {
        events.accept(new NetworkEvent.Connection(state));
        if (state instanceof ConnectionState.Online) {
            server.send(new ClientMessage.Watch(query));
            calls.serverFound(System.nanoTime());
        } else {
            events.accept(new NetworkEvent.Listing(Roster.EMPTY));
            calls.serverLost();
        }
    }

    private void receive(ServerMessage message) {
        if (message instanceof ServerMessage.Peers peers) {
            events.accept(new NetworkEvent.Listing(rosterOf(peers)));
        } else {
            calls.receive(message, System.nanoTime());
            tickWhileBusy();
        }
    }

    private Roster rosterOf(ServerMessage.Peers page) {
        List<String> others = page.names().stream()
                .filter(name -> Names.problem(name).isEmpty() && !Names.same(name, options.name()))
                .toList();
        Set<String> busy = page.busy().stream()
                .filter(index -> index >= 0 && index < page.names().size())
                .map(page.names()::get)
                .filter(others::contains)
                .collect(Collectors.toSet());
        return new Roster(page.query(), others, page.more(), Math.max(0, page.online() - 1), busy, page.rooms());
    }

    private void tickWhileBusy() {
        if (!ticking && calls.isBusy()) {
            ticking = true;
            loop.after(TICK, () -> {
                ticking = false;
                tickWhileBusy();
                calls.tick(System.nanoTime());
            });
        }
    }

    /** Gives calls the real server, socket and clock. */
    private final class RealWorld implements CallEnvironment {
        @Override
        public Identity identity() {
            return options.identity();
        }

        @Override
        public String name() {
            return options.name();
        }

        @Override
        public int serverRevision() {
            return server.revision();
        }

        @Override
        public Optional<InetSocketAddress> server() {
            return server.udpAddress();
        }

        @Override
        public void send(ClientMessage message) {
            server.send(message);
        }

        @Override
        public void publish(NetworkEvent event) {
            events.accept(event);
        }

        @Override
        public SecureLink openLink(Handshake.Session session, SecureLink.Owner owner, long nowNanos)
                throws IOException {
            UdpPort port = Objects.requireNonNull(udp, "We register only once the port is open")
                    .free();
            Scope scope = Scope.of(server().orElseThrow(), options.reachLan());
            SecureLink link = new SecureLink(session, port, scope, owner, nowNanos);
            link.fallBackOn(receiver -> server.relayOverTcp().map(way -> WebSocketTunnel.open(way, port, receiver)));
            port.deliverTo(link);
            return link;
        }

        @Override
        public void later(LongConsumer event) {
            loop.execute(() -> event.accept(System.nanoTime()));
        }
    }
}
