package intercom.server.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.secure.Envelope;
import intercom.secure.Secrets;
import intercom.server.internal.directory.ServerNode;
import intercom.server.internal.gateway.Connection;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.report.Metrics;
import intercom.signal.TokenBucket;
import intercom.stun.RelayBinding;
import intercom.stun.Stun;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.java_websocket.framing.CloseFrame;

/**
 * Answers STUN, and passes sealed datagrams, which it cannot read, between the two ends of a call. A ticket names the node
 * that issued it and works at every node, since a load balancer may send a client's sound anywhere.
 */
public final class Relay {
    /** Permission for one call to use the relay. */
    public record Route(String callerTicket, String calleeTicket) {}

    private final ServerNode self;
    private final Function<String, Optional<ServerNode>> nodes;
    private final Metrics metrics;
    private final LongSupplier clock;
    private final RelayEnds ends;
    private final UdpSockets udp;
    private final byte[] cookieKey = Secrets.bytes(32);
    private final LongAdder udpBytes;
    private final LongAdder tcpBytes;
    private final LongAdder nodeBytes;
    private final LongAdder stale;

    // Apart, so that strangers cannot use up what holders of a ticket need.
    private final TokenBucket stunReplies;
    private final TokenBucket challenges;
    private final TokenBucket unconfirmedTickets;

    /** {@code nodes} finds another node by its tag. */
    public Relay(
            int kbps,
            UdpSockets udp,
            ServerNode self,
            Function<String, Optional<ServerNode>> nodes,
            Metrics metrics,
            LongSupplier clock) {
        this.udp = udp;
        this.self = self;
        this.nodes = nodes;
        this.metrics = metrics;
        this.clock = clock;
        ends = new RelayEnds(kbps, metrics.counter(Metrics.Series.RELAY_DROPS, "over_cap"), clock);
        stale = metrics.counter(Metrics.Series.RELAY_DROPS, "stale");
        udpBytes = metrics.counter(Metrics.Series.RELAYED_BYTES, "udp");
        tcpBytes = metrics.counter(Metrics.Series.RELAYED_BYTES, "tcp");
        nodeBytes = metrics.counter(Metrics.Series.RELAYED_BYTES, "node");
        stunReplies = replyBudget(clock);
        challenges = replyBudget(clock);
        unconfirmedTickets = replyBudget(clock);
    }

    public synchronized Route open() {
        Route route = new Route(ticket(), ticket());
        ends.pair(route.callerTicket, route.calleeTicket);
        return route;
    }

    public synchronized void close(Route route) {
        ends.close(route.callerTicket);
        ends.close(route.calleeTicket);
    }

    public synchronized void closeAfterGrace(Route route) {
        ends.closeAfter(route.callerTicket, FixedLimits.RELAY_GRACE);
        ends.closeAfter(route.calleeTicket, FixedLimits.RELAY_GRACE);
    }

    public synchronized void tick() {
        ends.tick();
    }

    /** Takes a binary message from a WebSocket to the relay. */
    public synchronized void receiveOverTcp(Connection connection, ByteBuffer message) {
        byte[] datagram = new byte[message.remaining()];
        message.get(datagram);
        TcpRemote remote = connection.getAttachment();
        Optional<String> ticket =
                RelayBinding.readRequest(datagram, datagram.length).map(RelayBinding::ticket);
        if (datagram.length > Envelope.MAX_DATAGRAM_BYTES) {
            connection.close(CloseFrame.TOOBIG, "a datagram has at most " + Envelope.MAX_DATAGRAM_BYTES + " bytes");
        } else if (ticket.isPresent() && admit(ticket.get())) {
            bindOverTcp(ticket.get(), remote == null ? attach(connection) : remote);
        } else if (ticket.isPresent() || remote == null) {
            metrics.count(Metrics.Series.REFUSALS, "ticket");
            connection.close(CloseFrame.POLICY_VALIDATION, "the relay needs the ticket of a running call");
        } else {
            forward(datagram, datagram.length, remote, tcpBytes);
        }
    }

    /** A WebSocket has answered a ping. */
    public void ponged(Connection connection) {
        if (connection.getAttachment() instanceof TcpRemote remote) {
            remote.gate.answered(clock.getAsLong());
        }
    }

    synchronized void receive(byte[] datagram, int length, UdpRemote source) {
        if (length > 0 && Envelope.startsWith(datagram[0])) {
            forward(datagram, length, source, udpBytes);
            return;
        }
        Trunk.read(datagram, length, source).ifPresent(trunk -> receiveFromNode(trunk, datagram, length));
        RelayBinding.readRequest(datagram, length).ifPresent(request -> bindOverUdp(request, source));
        if (length <= Envelope.MAX_DATAGRAM_BYTES) {
            Stun.respond(datagram, length, source.address())
                    .filter(reply -> stunReplies.take(1, clock.getAsLong()))
                    .ifPresent(reply -> source.send(reply, reply.length));
        }
    }

    private void forward(byte[] datagram, int length, Remote source, LongAdder relayed) {
        boolean sealed = length > 0 && length <= Envelope.MAX_DATAGRAM_BYTES && Envelope.startsWith(datagram[0]);
        if (sealed && ends.forward(datagram, length, source)) {
            relayed.add(length);
        }
    }

    private void receiveFromNode(Trunk trunk, byte[] datagram, int length) {
        byte[] content = Arrays.copyOfRange(datagram, Trunk.HEADER_BYTES, length);
        if (!trunk.hasSecret(self.secret())) {
            ends.fromHome(trunk, datagram[0], content);
        } else if (datagram[0] == Trunk.BIND) {
            ends.bind(trunk.ticket(), trunk);
        } else if (datagram[0] == Trunk.KEEP) {
            ends.keep(trunk.ticket(), trunk);
        } else {
            forward(content, content.length, trunk, nodeBytes);
        }
    }

    private void bindOverUdp(RelayBinding request, UdpRemote source) {
        if (!admit(request.ticket())) {
            return;
        }
        byte[] cookie = Secrets.derive(cookieKey, (request.ticket() + source.address()).getBytes(UTF_8));
        RelayBinding expected =
                new RelayBinding(request.ticket(), HexFormat.of().formatHex(cookie, 0, RelayBinding.COOKIE_BYTES));
        if (MessageDigest.isEqual(request.asRequest(), expected.asRequest())) {
            ends.bind(request.ticket(), source);
        } else if (challenges.take(1, clock.getAsLong())) {
            byte[] challenge = expected.asChallenge();
            source.send(challenge, challenge.length);
        }
    }

    /** TCP has proven the address, so there is no cookie. A repeat must not undo a move to UDP that overtook it. */
    private void bindOverTcp(String ticket, TcpRemote remote) {
        if (remote.ticket.equals(ticket)) {
            ends.keep(ticket, remote);
        } else {
            ends.unbind(remote.ticket, remote);
            remote.ticket = ticket;
            ends.bind(ticket, remote);
        }
    }

    /** Whether the ticket is ours, or may be another node's. */
    private boolean admit(String ticket) {
        if (!ends.knows(ticket)) {
            nodes.apply(ticket.substring(0, ServerNode.TAG_DIGITS))
                    .filter(home -> unconfirmedTickets.take(1, clock.getAsLong()))
                    .ifPresent(
                            home -> ends.addVisitor(new Trunk(udp.toward(home.udpAddress()), home.secret(), ticket)));
        }
        return ends.knows(ticket);
    }

    private TcpRemote attach(Connection connection) {
        TcpRemote remote = new TcpRemote(connection, stale, clock);
        connection.setAttachment(remote);
        return remote;
    }

    private String ticket() {
        return self.tag() + Secrets.token().substring(ServerNode.TAG_DIGITS);
    }

    private static TokenBucket replyBudget(LongSupplier clock) {
        return new TokenBucket(
                FixedLimits.UDP_REPLIES_PER_SECOND, FixedLimits.UDP_REPLIES_PER_SECOND, clock.getAsLong());
    }
}
