package intercom.net.internal.tunnel;

import intercom.internal.StaleGate;
import intercom.internal.message.Message;
import intercom.internal.threads.Daemons;
import intercom.media.internal.playout.Receiver;
import intercom.net.internal.dialling.Dialler;
import intercom.net.internal.dialling.ServerRoute;
import intercom.net.internal.path.Tunnel;
import intercom.net.internal.signalling.ConnectionErrors;
import intercom.secure.Envelope;
import intercom.server.BoundedDraft;
import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import intercom.signal.ServerMessage;
import intercom.stun.RelayBinding;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.java_websocket.WebSocket;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.framing.Framedata;
import org.java_websocket.handshake.ServerHandshake;
import org.jspecify.annotations.Nullable;

/**
 * A second WebSocket to the server, with one datagram in each binary message. The library locks and allocates, so senders
 * only fill a ring, and a thread of the tunnel's own empties it.
 */
public final class WebSocketTunnel implements Tunnel {
    /** Room for the server's last word in JSON, beside the datagrams. */
    private static final int MAX_MESSAGE_BYTES = 2 * Envelope.MAX_DATAGRAM_BYTES;

    /** Datagrams waiting for the port's thread; more are dropped, as a full UDP socket would. */
    private static final int MAX_BACKLOG = 512;

    private static final long CLOSE_PATIENCE_MS = 500;

    private final ServerRoute route;
    private final Executor port;
    private final Receiver receiver;
    private final Dialler dialler = new Dialler();
    private final DatagramRing outgoing = new DatagramRing();
    private final StaleGate gate = new StaleGate(System.nanoTime());
    private final AtomicReference<@Nullable String> ticketToSend = new AtomicReference<>();
    private final AtomicInteger backlog = new AtomicInteger();
    private final Thread reader = Daemons.urgent("tunnel-receive", this::read);
    private final Thread writer = Daemons.urgent("tunnel-send", this::write);
    private final Client client;
    private volatile boolean closed;
    private volatile Optional<Message> problem = Optional.empty();
    private boolean bound;

    private WebSocketTunnel(ServerRoute route, Executor port, Receiver receiver) {
        this.route = route;
        this.port = port;
        this.receiver = receiver;
        String path = route.server().path();
        client = new Client(
                Dialler.url(route.server()) + (path.isEmpty() ? "/?" : path.contains("?") ? "&" : "?") + "relay");
    }

    /** Connects in the background. The receiver runs on {@code port}. */
    public static Tunnel open(ServerRoute route, Executor port, Receiver receiver) {
        WebSocketTunnel tunnel = new WebSocketTunnel(route, port, receiver);
        tunnel.reader.start();
        tunnel.writer.start();
        return tunnel;
    }

    @Override
    public void bind(String ticket) {
        ticketToSend.set(ticket);
        LockSupport.unpark(writer);
    }

    @Override
    public void send(byte[] datagram, int length) {
        outgoing.add(datagram, length, System.nanoTime());
        LockSupport.unpark(writer);
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public Optional<Message> problem() {
        return problem;
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(writer);
    }

    @SuppressWarnings("deprecation") // Only setSocket lets us choose the way to the server.
    private void read() {
        try {
            client.setSocket(dialler.dialForSound(route));
            client.run();
        } catch (IOException unreachable) {
            problem = Optional.of(ConnectionErrors.describe(route.server(), unreachable));
        } finally {
            close();
        }
    }

    private void write() {
        try {
            while (!closed) {
                LockSupport.park();
                if (client.isOpen()) {
                    flush();
                }
            }
            if (client.isOpen()) {
                flush();
                client.close();
                Daemons.await(reader, CLOSE_PATIENCE_MS);
            }
        } catch (WebsocketNotConnectedException lost) {
            closed = true;
        } finally {
            dialler.abandon();
        }
    }

    private void flush() {
        String ticket = ticketToSend.getAndSet(null);
        if (ticket != null && !closed) {
            client.send(RelayBinding.first(ticket).asRequest());
            bound = true;
        }
        if (!bound) {
            return; // The relay would close a tunnel that spoke before its ticket.
        }
        long nowNanos = System.nanoTime();
        outgoing.drain(
                datagram -> {
                    if (gate.pingIsDue(nowNanos)) {
                        client.sendPing();
                    }
                    if (gate.isOpen(nowNanos)) {
                        client.send(datagram);
                    }
                },
                nowNanos);
    }

    private final class Client extends WebSocketClient {
        private volatile boolean opened;

        Client(String url) {
            super(URI.create(url), new BoundedDraft(MAX_MESSAGE_BYTES, socket -> {}));
            setTcpNoDelay(true);
            setConnectionLostTimeout(0);
            setDaemon(true);
        }

        @Override
        public void onOpen(ServerHandshake handshake) {
            opened = true;
            LockSupport.unpark(writer);
        }

        @Override
        public void onMessage(ByteBuffer message) {
            if (message.remaining() <= Envelope.MAX_DATAGRAM_BYTES && backlog.get() < MAX_BACKLOG) {
                byte[] datagram = new byte[message.remaining()];
                message.get(datagram);
                backlog.incrementAndGet();
                port.execute(() -> {
                    backlog.decrementAndGet();
                    receiver.receive(WebSocketTunnel.this, datagram, System.nanoTime());
                });
            }
        }

        @Override
        public void onWebsocketPong(WebSocket socket, Framedata pong) {
            gate.answered(System.nanoTime());
        }

        @Override
        public void onMessage(String text) {
            try {
                if (Protocol.readFromServer(text) instanceof ServerMessage.Refused refused) {
                    problem = ConnectionErrors.passingRefusal(refused.code(), route.server());
                }
            } catch (ProtocolException e) {
                // A newer server may say things that we need not understand.
            }
        }

        @Override
        public void onError(Exception e) {}

        @Override
        public void onClose(int code, @Nullable String reason, boolean remote) {
            if (!opened) {
                problem = Optional.of(ConnectionErrors.refusedUpgrade(route.server(), reason));
            }
            WebSocketTunnel.this.close();
        }
    }
}
