package intercom.net.internal.signalling;

import static java.util.Objects.requireNonNullElse;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.EventLoop;
import intercom.net.ConnectionState;
import intercom.net.Exchange;
import intercom.net.internal.dialling.ServerRoute;
import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stays registered with the server, reconnecting for as long as that can help. It lives on the event loop. */
public final class ServerConnection {
    private static final Duration TIME_TO_REGISTER = Duration.ofSeconds(10);
    /** A connection that keeps dropping sooner than this must not be retried at the quickest pace. */
    private static final Duration STABLE_AFTER = Duration.ofSeconds(5);

    private static final Duration CHECK_EVERY = Duration.ofMillis(500);
    private static final Duration QUIET_WHEN_IDLE = Duration.ofSeconds(10);
    private static final Duration QUIET_IN_CALL = Duration.ofSeconds(2);
    private static final Duration TIME_TO_ANSWER_PING = Duration.ofSeconds(5);

    /** Messages waiting for the loop. A server that sends faster than we can read is dropped. */
    private static final int MAX_BACKLOG = 1024;

    private final Exchange.Options options;
    private final EventLoop loop;
    private final Consumer<ConnectionState> states;
    private final Consumer<ServerMessage> messages;
    private final BooleanSupplier inCall;
    private final ClientMessage.Register request;
    private final AtomicInteger backlog = new AtomicInteger();
    private final Backoff backoff = new Backoff(new Random());
    private @Nullable Wire wire;
    private @Nullable InetSocketAddress udpAddress;
    private volatile @Nullable ServerRoute relayRoute;
    private boolean stopped;
    private boolean hasHeldName;
    private int revision;

    public ServerConnection(
            Exchange.Options options,
            EventLoop loop,
            Consumer<ConnectionState> states,
            Consumer<ServerMessage> messages,
            BooleanSupplier inCall) {
        this.options = options;
        this.loop = loop;
        this.states = states;
        this.messages = messages;
        this.inCall = inCall;
        // Bound to the server, so that its operator cannot take the name from us elsewhere.
        String owner = options.identity().secretFor("name " + Names.key(options.name()) + " at " + options.server());
        request = new ClientMessage.Register(
                Protocol.VERSION, options.name(), options.password(), owner, Secrets.token(), Protocol.REVISION);
    }

    public void connect() {
        if (stopped) {
            return;
        }
        Wire attempt = new Wire(options.server(), request, new Wire.Listener() {
            @Override
            public void received(Wire from, ServerMessage message) {
                if (backlog.incrementAndGet() > MAX_BACKLOG) {
                    from.abandon();
                }
                loop.execute(() -> {
                    backlog.decrementAndGet();
                    receive(from, message);
                });
            }

            @Override
            public void lost(Wire from, Message why) {
                loop.execute(() -> retry(from, why));
            }
        });
        wire = attempt;
        attempt.start();
        loop.after(TIME_TO_REGISTER, () -> {
            if (udpAddress == null) {
                retry(attempt, MessageCode.SERVER_SILENT.with(options.server()));
            }
        });
    }

    /** The server's STUN and relay port; present exactly while we are registered. */
    public Optional<InetSocketAddress> udpAddress() {
        return Optional.ofNullable(udpAddress);
    }

    /** The way to the server that we last registered with, if its relay takes TCP. For any thread. */
    public Optional<ServerRoute> relayOverTcp() {
        return Optional.ofNullable(relayRoute);
    }

    /** Of the server that we last registered with. */
    public int revision() {
        return revision;
    }

    /** Drops the message unless we are registered. */
    public void send(ClientMessage message) {
        if (wire != null && udpAddress != null) {
            wire.send(message);
        }
    }

    /** Stops for good, and hands over the last wire to be closed. */
    public Optional<Wire> stop() {
        stopped = true;
        Optional<Wire> last = Optional.ofNullable(wire);
        wire = null;
        udpAddress = null;
        return last;
    }

    private void receive(Wire from, ServerMessage message) {
        if (from != wire) {
            return;
        }
        if (message instanceof ServerMessage.Refused refused
                && hasHeldName
                && ConnectionErrors.isAboutHolder(refused.code())) {
            retry(from, MessageCode.NAME_LOST.with(options.name()));
        } else if (message instanceof ServerMessage.Refused refused) {
            ConnectionErrors.finalFailure(refused.code(), options.server(), options.name(), options.password())
                    .ifPresent(failure -> {
                        stop().ifPresent(Wire::abandon);
                        states.accept(failure);
                    });
        } else if (udpAddress != null) {
            messages.accept(message);
        } else if (message instanceof ServerMessage.Registered registered) {
            udpAddress = from.route().udpAddress(registered.udpPort());
            relayRoute = requireNonNullElse(registered.revision(), 1) >= 2 ? from.route() : null;
            hasHeldName = true;
            revision = Objects.requireNonNullElse(registered.revision(), 1);
            watch(from, System.nanoTime());
            states.accept(new ConnectionState.Online(registered.name()));
        }
    }

    private void watch(Wire watched, long sinceNanos) {
        if (watched != wire) {
            return;
        }
        if (System.nanoTime() - sinceNanos > STABLE_AFTER.toNanos()) {
            backoff.reset();
        }
        if (watched.isAlive(inCall.getAsBoolean() ? QUIET_IN_CALL : QUIET_WHEN_IDLE, TIME_TO_ANSWER_PING)) {
            loop.after(CHECK_EVERY, () -> watch(watched, sinceNanos));
        } else {
            retry(watched, MessageCode.SERVER_LOST.with(options.server()));
        }
    }

    private void retry(Wire broken, Message why) {
        if (broken != wire) {
            return;
        }
        broken.abandon();
        wire = null;
        udpAddress = null;
        Duration delay = backoff.next(inCall.getAsBoolean());
        loop.after(delay, this::connect);
        states.accept(new ConnectionState.Retrying(why.text(), delay));
    }
}
