package intercom.net.internal.probe;

import static java.util.Objects.requireNonNullElse;

import intercom.net.ServerAddress;
import intercom.secure.Envelope;
import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.ServerMessage;
import intercom.stun.Stun;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What got through in a call from this program to itself, which it takes to be let into the relay.
 *
 * @param publicAddress as the server's STUN saw it; empty if that did not answer
 * @param offersTunnel false for a server of release 1
 */
public record PathProbe(
        int udpPort, Optional<InetSocketAddress> publicAddress, boolean relay, boolean offersTunnel, boolean tunnel) {
    private static final long UDP_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** Room for the relay's answers beside the sample. */
    private static final int MOST_AT_ONCE = 8;

    /** Long enough for the tunnel's handshakes on a slow link. */
    private static final long RELAY_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(8);

    /** The relay passes only what begins like a sealed datagram. */
    private static final byte SEALED = (byte) 0x90;

    /** The message of a failure is a sentence for the user, about a server that cannot be used at all. */
    public static PathProbe run(ServerAddress server, @Nullable String password)
            throws IOException, InterruptedException {
        try (ProbeCaller caller = new ProbeCaller(server, password);
                ProbeCaller callee = new ProbeCaller(server, password)) {
            // In turn, so that a wrong password counts as one guess.
            caller.wire.start();
            ServerMessage.Registered registered = caller.await(ServerMessage.Registered.class);
            callee.wire.start();
            int calleePort = callee.await(ServerMessage.Registered.class).udpPort();
            caller.wire.send(new ClientMessage.Call(callee.name, Secrets.token(), null));
            caller.await(ServerMessage.Ringing.class);
            callee.wire.send(new ClientMessage.Accept(
                    callee.await(ServerMessage.Incoming.class).id()));
            String callerTicket = caller.await(ServerMessage.Accepted.class).ticket();
            String calleeTicket = callee.await(ServerMessage.Accepted.class).ticket();

            Optional<InetSocketAddress> publicAddress;
            boolean relay;
            try (ProbeEnd one =
                            new ProbeEnd.OverUdp(caller.wire.route().udpAddress(registered.udpPort()), callerTicket);
                    ProbeEnd other = new ProbeEnd.OverUdp(callee.wire.route().udpAddress(calleePort), calleeTicket)) {
                publicAddress = askStun(one);
                relay = publicAddress.isPresent() && passesBothWays(one, other);
            }
            if (requireNonNullElse(registered.revision(), 1) < 2) {
                return new PathProbe(registered.udpPort(), publicAddress, relay, false, false);
            }
            try (ProbeEnd one = new ProbeEnd.OverTcp(caller.wire.route(), callerTicket);
                    ProbeEnd other = new ProbeEnd.OverTcp(callee.wire.route(), calleeTicket)) {
                return new PathProbe(registered.udpPort(), publicAddress, relay, true, passesBothWays(one, other));
            }
        }
    }

    private static Optional<InetSocketAddress> askStun(ProbeEnd end) throws InterruptedException {
        byte[] request = Stun.request(Secrets.bytes(Stun.TRANSACTION_BYTES));
        Optional<InetSocketAddress> seen = Optional.empty();
        for (long startNanos = System.nanoTime();
                seen.isEmpty() && System.nanoTime() - startNanos < UDP_PATIENCE_NANOS; ) {
            end.send(request);
            seen = end.receive().flatMap(reply -> Stun.mappedAddress(reply, reply.length, request));
        }
        return seen;
    }

    /** With the longest datagram that a call sends, which a tunnel with a small MTU may lose. */
    private static boolean passesBothWays(ProbeEnd one, ProbeEnd other) throws InterruptedException {
        byte[] sample = Secrets.bytes(Envelope.MAX_DATAGRAM_BYTES);
        sample[0] = SEALED;
        Set<ProbeEnd> reached = new HashSet<>();
        for (long startNanos = System.nanoTime();
                reached.size() < 2 && System.nanoTime() - startNanos < RELAY_PATIENCE_NANOS; ) {
            for (ProbeEnd end : List.of(one, other)) {
                end.bind();
                end.send(sample);
                if (receives(end, sample)) {
                    reached.add(end);
                }
            }
        }
        return reached.size() == 2;
    }

    private static boolean receives(ProbeEnd end, byte[] sample) throws InterruptedException {
        for (int i = 0; i < MOST_AT_ONCE; i++) {
            Optional<byte[]> next = end.receive();
            if (next.isEmpty() || Arrays.equals(next.get(), sample)) {
                return next.isPresent();
            }
        }
        return false;
    }
}
