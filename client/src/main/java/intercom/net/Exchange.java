package intercom.net;

import intercom.internal.threads.EventLoop;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.calling.Surroundings;
import intercom.net.internal.path.PortRange;
import intercom.net.internal.path.Scope;
import intercom.net.internal.path.SecureLink;
import intercom.net.internal.path.UdpPort;
import intercom.net.internal.signalling.ServerConnection;
import intercom.net.internal.signalling.Trouble;
import intercom.net.internal.signalling.Wire;
import intercom.net.internal.tunnel.WebSocketTunnel;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A client's whole line to the world: it keeps a name registered and carries one call or one room at a time. Any thread may use the
 * verbs; none blocks but {@link #close()}, and one that does not fit the call's state does nothing.
 */
public final class Exchange implements AutoCloseable {
    /**
     * Who we are, and where.
     *
     * @param udpPort 0 for any free one; in a room, the seven after it are used as well
     * @param reachLan whether to look for peers beyond this machine although the server's address is loopback
     */
    public record Options(
            ServerAddress server,
            String name,
            @Nullable String password,
            Identity identity,
            int udpPort,
            boolean reachLan) {
        public Options {
            name = Names.clean(name);
            if (udpPort < 0 || udpPort > 65_535) {
                throw new IllegalArgumentException("The UDP port must be from 1 to 65535, or 0 for any.");
            }
        }
    }

    /** Told of each change in order, on the exchange's one thread, which it must not block. */
    public interface Listener {
        default void connection(ConnectionState state) {}

        default void roster(Roster roster) {}

        default void call(CallState state) {}

        /** Somebody called during another call and was told that we are busy. */
        default void turnedAway(String caller) {}

        /** A second caller: incoming, then ended, or idle once it is taken or rings as the only call. */
        default void waiting(CallState state) {}

        default void room(RoomState state) {}

        /** The peer wants the call to go on in a room. It does only after {@link Exchange#followIntoRoom}. */
        default void askedIntoRoom(CallState.Connected call) {}

        /** Somebody could not be added, or did not come. {@code why} is a sentence for the user. */
        default void couldNotAdd(String why) {}
    }

    private static final Duration TIME_TO_HANG_UP = Duration.ofSeconds(1);
    private static final Duration TIME_TO_FLUSH = Duration.ofMillis(500);
    private static final Duration SEARCH_PAUSE = Duration.ofMillis(100);

    /** Half the shortest wait between two probes of a route. */
    private static final Duration TICK = Duration.ofMillis(50);

    private final Options options;
    private final Listener listener;
    private final EventLoop loop = new EventLoop("exchange");
    private final CallLine line = new CallLine(new RealWorld(), System.nanoTime());
    private final ServerConnection server;
    private final AtomicBoolean closed = new AtomicBoolean();
    private @Nullable PortRange udp;
    private volatile CallState told = new CallState.Idle();
    private boolean ticking;
    private String query = "";

    private Exchange(Options options, Listener listener) {
        this.options = options;
        this.listener = listener;
        this.server = new ServerConnection(options, loop, this::connectionChanged, this::receive, line::isBusy);
    }

    /** Starts connecting. Whatever goes wrong reaches the listener as a {@link ConnectionState}. */
    public static Exchange open(Options options, Listener listener) {
        Exchange exchange = new Exchange(options, listener);
        exchange.loop.execute(exchange::start);
        return exchange;
    }

    /** Calling the peer that is ringing us accepts its call. */
    public void call(String peer) {
        begin(nowNanos -> line.dial(peer, nowNanos));
    }

    /** Accepts the call for which the listener was given this very object, and never one that rings after it. */
    public void acceptCall(CallState.Incoming call) {
        loop.execute(() -> line.accept(call, System.nanoTime()));
    }

    /** Declines that call only, like {@link #acceptCall}. */
    public void declineCall(CallState.Incoming call) {
        loop.execute(() -> line.decline(call, Outcome.DECLINED));
    }

    /** Declines that call only, like {@link #acceptCall}. */
    public void declineCallDoNotDisturb(CallState.Incoming call) {
        loop.execute(() -> line.decline(call, Outcome.DO_NOT_DISTURB));
    }

    /** Accepts the call that the listener was last told of. A decision that took time needs {@link #acceptCall}. */
    public void accept() {
        ifRinging(this::acceptCall);
    }

    public void decline() {
        ifRinging(this::declineCall);
    }

    public void declineDoNotDisturb() {
        ifRinging(this::declineCallDoNotDisturb);
    }

    /** From now on a second caller is announced as {@link Listener#waiting}, instead of being told that we are busy. */
    public void takeSecondCalls() {
        loop.execute(line::takeSecondCalls);
    }

    /** Ends the present call or leaves the room, and accepts that waiting call; nothing happens if it has ended. */
    public void switchToCall(CallState.Incoming call) {
        begin(nowNanos -> line.switchTo(call, nowNanos));
    }

    /** Accepts that waiting call into the room, or into the present call, which becomes a room. */
    public void addCaller(CallState.Incoming call) {
        begin(nowNanos -> line.addCaller(call, nowNanos));
    }

    /** Rings somebody into the room, or into the present call, which becomes a room. */
    public void addPerson(String name) {
        begin(nowNanos -> line.addPerson(name, nowNanos));
    }

    public void cancelInvitation(String name) {
        loop.execute(() -> line.cancelInvitation(name));
    }

    /** Ends the present call or leaves the present room first. */
    public void joinRoom(RoomRequest room) {
        begin(nowNanos -> line.join(room));
    }

    /** Agrees to what {@link Listener#askedIntoRoom} told of. */
    public void followIntoRoom(CallState.Connected call) {
        begin(nowNanos -> line.followIntoRoom(call, nowNanos));
    }

    /** Ends the leg to a member who has proven this key, and makes no other until they enter anew. */
    public void refuseMember(String name, PeerKey key) {
        loop.execute(() -> line.refuseMember(name, key));
    }

    /** Ends, cancels or declines the call, or leaves the room, whichever applies. */
    public void hangUp() {
        loop.execute(line::hangUp);
    }

    /** Ends the call only if its peer has proven this key, so that a late decision spares the next caller. */
    public void hangUpOn(PeerKey peer) {
        loop.execute(() -> line.hangUpOn(peer));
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

    /** Hangs up and leaves the server, waiting at most 1.5 s for both to get out. Not for a listener to call. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        CompletableFuture<Optional<Wire>> lastWire = new CompletableFuture<>();
        loop.execute(() -> {
            line.close();
            Optional.ofNullable(udp).ifPresent(PortRange::close);
            loop.stop();
            lastWire.complete(server.stop());
        });
        lastWire.completeOnTimeout(Optional.empty(), TIME_TO_HANG_UP.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .ifPresent(wire -> wire.close(TIME_TO_FLUSH));
    }

    private void start() {
        listener.connection(new ConnectionState.Connecting());
        try {
            udp = new PortRange(options.udpPort(), loop);
            server.connect();
        } catch (IOException e) {
            listener.connection(Trouble.udpPort(options.udpPort()));
        }
    }

    private void begin(LongConsumer verb) {
        loop.execute(() -> {
            verb.accept(System.nanoTime());
            tickWhileBusy();
        });
    }

    private void ifRinging(Consumer<CallState.Incoming> verb) {
        if (told instanceof CallState.Incoming ringing) {
            verb.accept(ringing);
        }
    }

    private void connectionChanged(ConnectionState state) {
        listener.connection(state);
        if (state instanceof ConnectionState.Online) {
            server.send(new ClientMessage.Watch(query));
            line.serverFound();
        } else {
            listener.roster(Roster.EMPTY);
            line.serverLost();
        }
    }

    private void receive(ServerMessage message) {
        if (message instanceof ServerMessage.Peers peers) {
            listener.roster(Roster.of(peers, options.name()));
        } else {
            line.receive(message, System.nanoTime());
            tickWhileBusy();
        }
    }

    private void tickWhileBusy() {
        if (!ticking && line.isBusy()) {
            ticking = true;
            loop.after(TICK, () -> {
                ticking = false;
                tickWhileBusy();
                line.tick(System.nanoTime());
            });
        }
    }

    /** Gives calls the real server, socket and clock. */
    private final class RealWorld implements Surroundings {
        @Override
        public Identity identity() {
            return options.identity();
        }

        @Override
        public String name() {
            return options.name();
        }

        @Override
        public boolean serverHasRooms() {
            return server.hasRooms();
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
        public void publish(CallState state) {
            told = state;
            listener.call(state);
        }

        @Override
        public void publishWaiting(CallState state) {
            listener.waiting(state);
        }

        @Override
        public void publishRoom(RoomState state) {
            listener.room(state);
        }

        @Override
        public void askedIntoRoom(CallState.Connected call) {
            listener.askedIntoRoom(call);
        }

        @Override
        public void couldNotAdd(String why) {
            listener.couldNotAdd(why);
        }

        @Override
        public void turnedAway(String caller) {
            listener.turnedAway(caller);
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
