package intercom.server;

import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketAdapter;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.WebSocketServerFactory;
import org.java_websocket.drafts.Draft;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;
import org.jspecify.annotations.Nullable;

/** Accepts connections, as many as the limits allow, and passes what they say to the router. */
final class Gateway extends WebSocketServer {
    private static final int STOP_MILLIS = 1000;
    private static final String STOPPED = "the server stopped";

    private final ServerOptions options;
    private final MessageRouter router;
    private final EventLog log;
    private final LongSupplier clock;
    private final Set<Connection> accepted = ConcurrentHashMap.newKeySet();
    private final Set<Connection> beingRefused = ConcurrentHashMap.newKeySet();
    private final Map<InetAddress, Integer> countByAddress = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final CompletableFuture<Exception> failure = new CompletableFuture<>();

    Gateway(ServerSocketChannel bound, ServerOptions options, MessageRouter router, EventLog log, LongSupplier clock) {
        super(bound);
        this.options = options;
        this.router = router;
        this.log = log;
        this.clock = clock;
        setTcpNoDelay(true);
        setReuseAddr(true);
        setConnectionLostTimeout(0); // Each connection keeps its own heartbeat.
        setDaemon(true);
        setWebSocketFactory(new Admission());
    }

    /** Stopping a server that has not quite started would leave its thread behind. */
    void startAndWait() {
        start();
        CompletableFuture.anyOf(started, failure).join();
    }

    /** Completes if the server can no longer serve. */
    CompletableFuture<Exception> failure() {
        return failure;
    }

    /** Returns how many connections are open. */
    int tick() {
        int open = 0;
        for (Iterator<Connection> all = accepted.iterator(); all.hasNext(); ) {
            Connection connection = all.next();
            if (connection.getSelectionKey().isValid()) {
                connection.tick(clock.getAsLong());
                open++;
            } else {
                all.remove();
                if (!beingRefused.remove(connection)) {
                    countByAddress.computeIfPresent(
                            connection.address(), (address, count) -> count == 1 ? null : count - 1);
                }
            }
        }
        return open;
    }

    /** Says goodbye first, because the library's own stop may close the selector before its goodbyes are out. */
    void shutDown() throws InterruptedException {
        try {
            getConnections().forEach(socket -> socket.close(CloseFrame.GOING_AWAY, STOPPED));
            for (int waited = 0; waited < STOP_MILLIS && !getConnections().isEmpty(); waited += 5) {
                Thread.sleep(5);
            }
            stop(STOP_MILLIS, STOPPED);
        } catch (ClosedSelectorException latecomer) {
            // It is dropped with the rest.
        } finally {
            accepted.forEach(connection -> connection.closeConnection(CloseFrame.GOING_AWAY, STOPPED));
        }
    }

    @Override
    public void onMessage(WebSocket socket, String text) {
        router.receive((Connection) socket, text);
    }

    @Override
    public void onMessage(WebSocket socket, ByteBuffer binary) {
        ((Connection) socket).tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "Messages must be JSON text."));
    }

    @Override
    public void onClose(WebSocket socket, int code, @Nullable String reason, boolean remote) {
        router.closed((Connection) socket, remote || reason == null ? "closed by the client" : reason);
    }

    @Override
    public void onError(@Nullable WebSocket socket, Exception error) {
        log.write("error", error);
        if (socket == null || error.getCause() instanceof VirtualMachineError) {
            failure.complete(error);
        }
    }

    @Override
    public void onOpen(WebSocket socket, ClientHandshake handshake) {}

    @Override
    public void onStart() {
        started.complete(true);
    }

    private final class Admission implements WebSocketServerFactory {
        private final ExecutorService tlsHandshakes = Executors.newSingleThreadExecutor();

        @Override
        public WebSocketImpl createWebSocket(WebSocketAdapter listener, List<Draft> drafts) {
            return new Connection(listener, clock);
        }

        @Override
        public WebSocketImpl createWebSocket(WebSocketAdapter listener, Draft draft) {
            return new Connection(listener, clock);
        }

        @Override
        public ByteChannel wrapChannel(SocketChannel channel, SelectionKey key) throws IOException {
            InetAddress address = channel.socket().getInetAddress();
            boolean full = isFull(address);
            if (full && beingRefused.size() >= FixedLimits.CONNECTIONS_BEING_REFUSED) {
                throw new IOException("Too many connections"); // The library closes this one and carries on.
            }
            Connection connection = (Connection) key.attachment();
            connection.admit(address, full);
            if (full) {
                log.write("full", address.getHostAddress());
                beingRefused.add(connection);
            } else {
                countByAddress.merge(address, 1, Integer::sum);
            }
            accepted.add(connection);
            SSLContext tls = options.tls();
            if (tls == null) {
                return channel;
            }
            SSLEngine engine = tls.createSSLEngine();
            engine.setUseClientMode(false);
            return new TlsChannel(channel, engine, tlsHandshakes, key);
        }

        // Loopback has no limit of its own, because everybody behind a reverse proxy comes from there.
        private boolean isFull(InetAddress address) {
            int fromAddress = address.isLoopbackAddress() ? 0 : countByAddress.getOrDefault(address, 0);
            // Those being refused take no place, or clients that keep retrying would keep the server full.
            return accepted.size() - beingRefused.size() >= options.maxConnections()
                    || fromAddress >= FixedLimits.CONNECTIONS_PER_ADDRESS;
        }

        @Override
        public void close() {
            tlsHandshakes.shutdown();
        }
    }
}
