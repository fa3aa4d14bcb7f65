package intercom.net.internal.path;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.message.Message;
import intercom.media.PacketHandler;
import intercom.net.Ability;
import intercom.net.PeerLink;
import intercom.secure.Envelope;
import intercom.secure.Envelope.Kind;
import intercom.secure.Handshake;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an accepted call does on the network. It has no socket, thread or clock of its own.
 *
 * <p>Sound is sealed and sent on the caller's thread. All else is passed to the port's receiving thread, which is as
 * urgent as the microphone's, so neither of the two ever waits for a slower one.
 */
public final class SecureLink implements PeerLink {
    /** What the link needs from its call. These run on the port's thread, so they must not block. */
    public interface Owner {
        /** Carries a sealed datagram to the peer through the server. */
        void signal(byte[] datagram);

        void connected();

        void peerHungUp();

        /** Until this holds, the peer is reached only through the relay, and is sent no address or message. */
        boolean admitsPeer();

        /** A message from {@link #sendControl} or {@link #sendRoomKey} at the other end. */
        void received(byte[] message);

        /** The peer has left so many control messages unacknowledged that one would be lost. */
        void controlOverflowed();
    }

    /** Nothing is acknowledged, and a lost goodbye costs the peer seconds of silence. */
    private static final int BYE_COPIES = 3;

    /** How often our addresses are offered again: the worse the path, the more there is to gain. */
    private static final long STRANDED_REFRESH_NANOS = MILLISECONDS.toNanos(250);

    private static final long RELAYED_REFRESH_NANOS = MILLISECONDS.toNanos(1000);
    private static final long DIRECT_REFRESH_NANOS = MILLISECONDS.toNanos(10_000);

    /** IPv4, TCP with timestamps, and a masked WebSocket frame. */
    private static final int TUNNEL_HEADER_BYTES = 20 + 32 + 8;

    private final Handshake.Session session;
    private final LocalPort port;
    private final Scope scope;
    private final Owner owner;
    private final Routes routes;
    private final TcpFallback tcp;
    private final EndStatus ends = new EndStatus();
    private final ControlChannel control;
    private final byte[] sealed = new byte[Envelope.MAX_DATAGRAM_BYTES];
    private final ByteBuffer opened = ByteBuffer.allocate(Envelope.MAX_DATAGRAM_BYTES - Envelope.OVERHEAD_BYTES);
    private final ByteBuffer probe = ByteBuffer.allocate(Probe.BYTES);

    private PacketHandler handler = new EarlyPackets();
    private volatile @Nullable ServerPort server;
    private volatile Tunnel.Opener tunnels = receiver -> Optional.empty();
    private List<InetSocketAddress> local = List.of();
    private long refreshedNanos;

    private boolean connected;

    private final AtomicLong rejected = new AtomicLong();

    private volatile long heardNanos;
    private volatile PeerLink.Path workingPath = PeerLink.Path.DIRECT;
    private volatile boolean closed;

    public SecureLink(Handshake.Session session, LocalPort port, Scope scope, Owner owner, long nowNanos) {
        this.session = session;
        this.port = port;
        this.scope = scope;
        this.owner = owner;
        this.routes = new Routes(scope, this::probe, owner::admitsPeer);
        this.control = new ControlChannel(this::sealControl, owner::received, owner::admitsPeer, nowNanos);
        this.tcp = new TcpFallback(receiver -> tunnels.open(receiver), this::receiveTunnelled, nowNanos);
        this.heardNanos = nowNanos;
    }

    /** Lets the link reach the relay over TCP when no UDP gets through. */
    public void fallBackOn(Tunnel.Opener opener) {
        tunnels = opener;
    }

    @Override
    public void send(byte[] packet, int length, long nowNanos) {
        Route route = routes.chosen();
        if (route != null && !closed) {
            seal(Kind.MEDIA, packet, length, route.address);
        }
    }

    @Override
    public int envelopeBytes() {
        return Envelope.OVERHEAD_BYTES;
    }

    @Override
    public int ipUdpHeaderBytes() {
        Route route = routes.chosen();
        int extraForIpv6 = route != null && route.isIpv6() ? 20 : 0;
        return extraForIpv6 + (chosenPath() == PeerLink.Path.TCP ? TUNNEL_HEADER_BYTES : 28);
    }

    @Override
    public void receiveWith(PacketHandler next) {
        port.execute(() -> {
            if (handler instanceof EarlyPackets early) {
                early.handTo(next);
            }
            handler = next;
        });
    }

    /** As it was when the peer was last heard: the ways that are tried when it vanishes say nothing of the call. */
    @Override
    public PeerLink.Path path() {
        return workingPath;
    }

    @Override
    public long rejectedDatagrams() {
        return rejected.get();
    }

    @Override
    public void announce(Status status) {
        ends.own = status;
    }

    @Override
    public Status peerStatus() {
        return ends.peer();
    }

    @Override
    public void announceMeasuredDevices(boolean measured) {
        ends.ownDevicesMeasured = measured;
    }

    @Override
    public boolean peerHasMeasuredDevices() {
        return ends.peerDevicesMeasured();
    }

    @Override
    public boolean bothCan(Ability ability) {
        return ends.bothCan(ability);
    }

    /** When the peer last proved to be there. */
    public long heardNanos() {
        return heardNanos;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Why the relay cannot be reached over TCP, while that is needed and it cannot. */
    public Optional<Message> tunnelProblem() {
        return tcp.problem();
    }

    /** Only for a peer with {@link Ability#CONTROL}. It arrives once and in order, when the peer is admitted. */
    public void sendControl(byte[] message, long nowNanos) {
        whileOpen(() -> {
            if (!control.offer(message, nowNanos)) {
                owner.controlOverflowed();
            }
        });
    }

    /** As {@link #sendControl}, but one that has not left yet gives way to the next. */
    public void sendState(byte[] message, long nowNanos) {
        whileOpen(() -> {
            if (!control.offerState(message, nowNanos)) {
                owner.controlOverflowed();
            }
        });
    }

    /** For a peer without a control channel. It may be lost, and is dropped unless the peer is admitted. */
    public void sendRoomKey(byte[] key) {
        whileOpen(() -> {
            if (owner.admitsPeer()) {
                signal(Kind.ROOM, key);
            }
        });
    }

    /** Starts the search for a path, or renews it after the server has issued a new ticket. */
    public void useServer(InetSocketAddress address, String ticket, long nowNanos) {
        whileOpen(() -> {
            server = new ServerPort(port, address, ticket);
            tcp.useTicket(ticket);
            refresh(nowNanos);
            routes.useRelay(address, nowNanos);
        });
    }

    /** Call every few tens of milliseconds. */
    public void tick(long nowNanos) {
        whileOpen(() -> keepUp(nowNanos));
    }

    /** Takes a datagram that came through the server's signalling. */
    public void receiveSignalled(byte[] datagram, long nowNanos) {
        whileOpen(() -> open(datagram, datagram.length, null, nowNanos));
    }

    /** Takes a datagram that came over UDP. Only for the port's thread. */
    public void receive(byte[] datagram, int length, InetSocketAddress source, long nowNanos) {
        if (isServer(source)) {
            tcp.heardOverUdp();
        }
        open(datagram, length, source, nowNanos);
    }

    /** Falls silent at once, and says goodbye. */
    public void close() {
        closed = true;
        port.execute(() -> {
            Route route = routes.chosen();
            for (int i = 0; i < BYE_COPIES && route != null; i++) {
                seal(Kind.BYE, probe.array(), 0, route.address);
            }
            tcp.close();
        });
    }

    private void receiveTunnelled(Tunnel from, byte[] datagram, long nowNanos) {
        ServerPort relay = server;
        if (relay == null || closed) {
            return;
        }
        if (tcp.heardFrom(from, nowNanos)) {
            routes.useRelay(relay.address(), nowNanos);
        }
        if (datagram.length > 0 && Envelope.startsWith(datagram[0])) {
            open(datagram, datagram.length, relay.address(), nowNanos);
        }
    }

    /** {@code source} is null for a datagram that came through signalling. */
    private void open(byte[] datagram, int length, @Nullable InetSocketAddress source, long nowNanos) {
        if (closed) {
            return;
        }
        int size = session.opener().open(datagram, length, opened.array());
        if (size < 0) {
            receiveUnsealed(datagram, length, nowNanos);
            return;
        }
        Kind kind = Envelope.kind(datagram);
        boolean maySendBack = source != null && routes.heardFrom(source, nowNanos);
        if (source != null) {
            heardNanos = nowNanos;
            workingPath = chosenPath();
        }
        if (kind == Kind.MEDIA) {
            handler.receive(opened.array(), size, nowNanos);
        } else if (kind == Kind.PROBE && size >= Probe.LEAST_BYTES && source != null && maySendBack) {
            ends.read(opened, size, Envelope.counter(datagram));
            sendProbe(Kind.ANSWER, Probe.challenge(opened), Probe.stampNanos(opened), source);
        } else if (kind == Kind.ANSWER && size >= Probe.LEAST_BYTES) {
            ends.read(opened, size, Envelope.counter(datagram));
            routes.answered(Probe.challenge(opened), Math.max(0, nowNanos - Probe.stampNanos(opened)), nowNanos);
            workingPath = chosenPath();
            checkConnected();
        } else if (kind == Kind.ADDRESSES) {
            AddressList.read(opened.array(), size).forEach(address -> routes.offered(address, nowNanos));
        } else if (kind == Kind.BYE) {
            owner.peerHungUp();
        } else if (kind == Kind.ROOM) {
            owner.received(Arrays.copyOf(opened.array(), size));
        } else if (kind == Kind.CONTROL) {
            control.receive(opened.array(), size, nowNanos);
        }
    }

    private void whileOpen(Runnable work) {
        port.execute(() -> {
            if (!closed) {
                work.run();
            }
        });
    }

    private void keepUp(long nowNanos) {
        Route route = routes.chosen();
        if (route != null && ends.takeChange()) {
            probe(route, nowNanos);
        }
        routes.tick(nowNanos);
        checkConnected();
        control.tick(nowNanos);
        if (server != null && tcp.tick(routes.works(PeerLink.Path.DIRECT, nowNanos), nowNanos)) {
            server.forgetCookie();
        }
        long intervalNanos = routes.works(PeerLink.Path.DIRECT, nowNanos)
                ? DIRECT_REFRESH_NANOS
                : routes.works(PeerLink.Path.RELAY, nowNanos) ? RELAYED_REFRESH_NANOS : STRANDED_REFRESH_NANOS;
        if (nowNanos - refreshedNanos >= intervalNanos) {
            refresh(nowNanos);
        }
    }

    private void checkConnected() {
        if (!connected && routes.chosen() != null) {
            connected = true;
            workingPath = chosenPath();
            owner.connected();
        }
    }

    private PeerLink.Path chosenPath() {
        Route route = routes.chosen();
        PeerLink.Path path = route == null ? PeerLink.Path.DIRECT : route.path;
        return path == PeerLink.Path.RELAY && tcp.isInUse() ? PeerLink.Path.TCP : path;
    }

    private void receiveUnsealed(byte[] datagram, int length, long nowNanos) {
        ServerPort from = server;
        ServerPort.News news = from == null ? ServerPort.News.NOT_OURS : from.receive(datagram, length);
        if (from == null || news == ServerPort.News.NOT_OURS) {
            rejected.incrementAndGet();
        } else if (news == ServerPort.News.PUBLIC_ADDRESS) {
            offerAddresses(from, nowNanos);
        } else if (news == ServerPort.News.RELAY_BOUND) {
            tcp.boundOverUdp();
            routes.useRelay(from.address(), nowNanos);
        }
    }

    private void refresh(long nowNanos) {
        refreshedNanos = nowNanos;
        if (server != null) {
            server.refresh();
            tcp.askedOverUdp(nowNanos);
        }
        port.findAddresses(scope, found -> {
            local = found;
            if (server != null && !closed) {
                offerAddresses(server, nowNanos);
            }
        });
    }

    private void offerAddresses(ServerPort from, long nowNanos) {
        if (!owner.admitsPeer()) {
            return;
        }
        byte[] list = AddressList.write(Stream.concat(from.publicAddress().stream(), local.stream())
                .distinct()
                .toList());
        Route route = routes.chosen();
        if (route != null && route.isAlive(nowNanos)) {
            seal(Kind.ADDRESSES, list, list.length, route.address);
        } else {
            signal(Kind.ADDRESSES, list);
        }
    }

    private void signal(Kind kind, byte[] content) {
        byte[] datagram = new byte[Envelope.MAX_DATAGRAM_BYTES];
        int size = session.sealer().seal(kind, content, content.length, datagram);
        owner.signal(Arrays.copyOf(datagram, Math.max(0, size)));
    }

    private void sealControl(byte[] content) {
        Route route = routes.chosen();
        if (route != null) {
            seal(Kind.CONTROL, content, content.length, route.address);
        }
    }

    private void probe(Route route, long nowNanos) {
        route.probed(nowNanos);
        sendProbe(Kind.PROBE, route.challenge, nowNanos, route.address);
    }

    private void sendProbe(Kind kind, long challenge, long stampNanos, InetSocketAddress target) {
        ends.write(probe, challenge, stampNanos);
        seal(kind, probe.array(), Probe.BYTES, target);
    }

    private void seal(Kind kind, byte[] content, int length, InetSocketAddress target) {
        synchronized (sealed) {
            int size = session.sealer().seal(kind, content, length, sealed);
            if (size > 0 && tcp.isInUse() && isServer(target)) {
                tcp.send(sealed, size);
            } else if (size > 0) {
                port.send(sealed, size, target);
            }
        }
    }

    private boolean isServer(InetSocketAddress address) {
        ServerPort relay = server;
        return relay != null && relay.address().equals(address);
    }
}
