package intercom.net.internal.signalling;

import static java.util.Objects.requireNonNull;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import intercom.net.ServerAddress;
import intercom.net.internal.dialling.Dialler;
import intercom.net.internal.dialling.ServerRoute;
import intercom.server.BoundedDraft;
import intercom.signal.ClientMessage;
import intercom.signal.Heartbeat;
import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.handshake.ServerHandshake;
import org.jspecify.annotations.Nullable;

/** One attempt to connect to the server, and the WebSocket that comes of it. It is never reused. */
public final class Wire {
    /** Called on the wire's threads. */
    public interface Listener {
        void received(Wire wire, ServerMessage message);

        /** The last event. */
        void lost(Wire wire, Message why);
    }

    private static final int MAX_MESSAGE_BYTES = 128 * 1024;

    private final ServerAddress server;
    private final ClientMessage greeting;
    private final Listener listener;
    private final Heartbeat heartbeat = new Heartbeat(System.nanoTime());
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Client client;
    private final Dialler dialler = new Dialler();
    private volatile @Nullable ServerRoute route;

    public Wire(ServerAddress server, ClientMessage greeting, Listener listener) {
        this.server = server;
        this.greeting = greeting;
        this.listener = listener;
        this.client = new Client();
    }

    /** Connects in the background and sends the greeting. */
    public void start() {
        Daemons.create("signalling", this::run).start();
    }

    /** Only once a message has come. */
    public ServerRoute route() {
        return requireNonNull(route);
    }

    public void send(ClientMessage message) {
        try {
            client.send(Protocol.write(message));
        } catch (WebsocketNotConnectedException closing) {
            // The listener hears of the loss by itself.
        }
    }

    /** Pings a quiet server, and tells whether it still answers. */
    boolean isAlive(Duration quiet, Duration patience) {
        Heartbeat.Verdict verdict = heartbeat.check(System.nanoTime(), quiet, patience);
        try {
            if (verdict == Heartbeat.Verdict.PING) {
                client.sendPing();
            }
        } catch (WebsocketNotConnectedException closing) {
            // The listener hears of the loss by itself.
        }
        return verdict != Heartbeat.Verdict.DEAD;
    }

    /** Waits, for at most that long, until the server has had all that was sent. */
    public void close(Duration patience) {
        try {
            if (client.isOpen()) {
                client.close();
                var unused = finished.await(patience.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandon();
    }

    public void abandon() {
        dialler.abandon();
    }

    @SuppressWarnings("deprecation") // Only setSocket lets us choose the way to the server.
    private void run() {
        try {
            Dialler.Dialled dialled = dialler.dial(server);
            route = dialled.route();
            client.setSocket(dialled.socket());
            client.run();
        } catch (IOException | IllegalArgumentException e) {
            listener.lost(this, ConnectionErrors.describe(server, e));
        }
    }

    private final class Client extends WebSocketClient {
        private volatile boolean opened;
        private volatile @Nullable Exception error;
        private volatile Optional<Message> refusal = Optional.empty();

        Client() {
            super(
                    URI.create(Dialler.url(server)),
                    new BoundedDraft(MAX_MESSAGE_BYTES, socket -> heartbeat.heard(System.nanoTime())));
            setTcpNoDelay(true);
            setConnectionLostTimeout(0);
            setDaemon(true);
        }

        @Override
        public void onOpen(ServerHandshake handshake) {
            opened = true;
            Wire.this.send(greeting);
        }

        @Override
        public void onMessage(String text) {
            try {
                ServerMessage message = Protocol.readFromServer(text);
                refusal = message instanceof ServerMessage.Refused refused
                        ? ConnectionErrors.passingRefusal(refused.code(), server)
                        : Optional.empty();
                listener.received(Wire.this, message);
            } catch (ProtocolException e) {
                // A newer server may say things that we need not understand; another version is different.
                if (e.refusal() == Refusal.VERSION) {
                    listener.received(Wire.this, new ServerMessage.Refused(Refusal.VERSION, ""));
                }
            }
        }

        @Override
        public void onError(Exception e) {
            error = e;
        }

        @Override
        public void onClose(int code, @Nullable String reason, boolean remote) {
            Exception cause = error;
            if (opened) {
                listener.lost(
                        Wire.this,
                        refusal.orElse(
                                (code == CloseFrame.GOING_AWAY ? MessageCode.SERVER_STOPPED : MessageCode.SERVER_LOST)
                                        .with(server)));
            } else {
                listener.lost(
                        Wire.this,
                        cause == null
                                ? ConnectionErrors.refusedUpgrade(server, reason)
                                : ConnectionErrors.describe(server, cause));
            }
            finished.countDown();
        }
    }
}
