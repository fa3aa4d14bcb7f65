package intercom.server.internal.gateway;

import intercom.internal.threads.Daemons;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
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
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketAdapter;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.WebSocketServerFactory;
import org.java_websocket.drafts.Draft;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;
import org.jspecify.annotations.Nullable;

/** Accepts connections, as many as the limits allow, and passes on what they say. */
public final class Gateway extends WebSocketServer {
    /** What is behind the gateway. These are called on its threads. */
    public interface Services {
        /** For a new connection; null for none. */
        @Nullable
        SSLContext tls();

        /** A client has connected to this address of ours. */
        void reachedAt(InetAddress address);

        void signalled(Connection connection, String text);

        void relayed(Connection connection, ByteBuffer datagram);

        void ponged(Connection connection);

        /** May come twice. The caller holds the connection's lock, and may be one of the services itself. */
        void closed(Connection connection, String why);
    }

    private static final int STOP_MILLIS = 1000;
    private static final String STOPPED = "the server stopped";

    private final Entrance entrance;
    private final Services services;
    private final EventLog log;
    private final Metrics metrics;
    private final LongSupplier clock;
    private final Set<Connection> accepted = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final CompletableFuture<Exception> failure = new CompletableFuture<>();

    public Gateway(
            ServerSocketChannel bound,
            Entrance entrance,
            Services services,
            EventLog log,
            Metrics metrics,
            LongSupplier clock) {
        super(bound);
        this.entrance = entrance;
        this.services = services;
        this.log = log;
        this.metrics = metrics;
        this.clock = clock;
        setTcpNoDelay(true);
        setReuseAddr(true);
        setConnectionLostTimeout(0); // Each connection keeps its own heartbeat.
        setDaemon(true);
        setWebSocketFactory(new Factory());
    }

    /** Stopping a server that has not quite started would leave its thread behind. */
    public void startAndWait() {
        start();
        CompletableFuture.anyOf(started, failure).join();
    }

    /** Completes if the server can no longer serve. */
    public CompletableFuture<Exception> failure() {
        return failure;
    }

    /** Returns how many connections are open. */
    public int tick() {
        int open = 0;
        for (Iterator<Connection> all = accepted.iterator(); all.hasNext(); ) {
            Connection connection = all.next();
            if (connection.getSelectionKey().isValid()) {
                connection.tick(clock.getAsLong());
                open++;
            } else {
                all.remove();
                entrance.headcount.leave(connection);
            }
        }
        metrics.set(Metrics.Series.CONNECTIONS, open);
        return open;
    }

    /** Says goodbye first, because the library's own stop may close the selector before its goodbyes are out. */
    public void shutDown() throws InterruptedException {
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
        Connection connection = (Connection) socket;
        if (connection.isForRelay()) {
            connection.close(CloseFrame.REFUSE, "the relay takes binary messages");
        } else {
            services.signalled(connection, text);
        }
    }

    @Override
    public void onMessage(WebSocket socket, ByteBuffer binary) {
        Connection connection = (Connection) socket;
        if (connection.isForRelay()) {
            services.relayed(connection, binary);
        } else {
            connection.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "Messages must be JSON text."));
        }
    }

    @Override
    public void onWebsocketPong(WebSocket socket, Framedata pong) {
        services.ponged((Connection) socket);
    }

    /** A name is free from here on, although the last bytes may take a while to leave. */
    @Override
    public void onClosing(WebSocket socket, int code, @Nullable String reason, boolean remote) {
        onClose(socket, code, reason, remote);
    }

    @Override
    public void onClose(WebSocket socket, int code, @Nullable String reason, boolean remote) {
        services.closed((Connection) socket, remote || reason == null ? "closed by the client" : reason);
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

    private final class Factory implements WebSocketServerFactory {
        private final ExecutorService tlsHandshakes = Daemons.pool("server-tls", 1);

        @Override
        public WebSocketImpl createWebSocket(WebSocketAdapter listener, List<Draft> drafts) {
            return new Connection(listener, entrance, metrics, clock);
        }

        @Override
        public WebSocketImpl createWebSocket(WebSocketAdapter listener, Draft draft) {
            return new Connection(listener, entrance, metrics, clock);
        }

        @Override
        public ByteChannel wrapChannel(SocketChannel channel, SelectionKey key) throws IOException {
            InetAddress address = channel.socket().getInetAddress();
            Connection connection = (Connection) key.attachment();
            if (!entrance.headcount.enter(connection, address)) {
                metrics.count(Metrics.Series.REFUSALS, "full");
                throw new IOException("Too many connections"); // The library closes this one and carries on.
            }
            connection.comesFrom(address);
            accepted.add(connection);
            services.reachedAt(channel.socket().getLocalAddress());
            SSLContext tls = services.tls();
            if (tls == null) {
                return channel;
            }
            SSLEngine engine = tls.createSSLEngine();
            engine.setUseClientMode(false);
            return new TlsChannel(channel, engine, tlsHandshakes, key);
        }

        @Override
        public void close() {
            tlsHandshakes.shutdown();
        }
    }
}
