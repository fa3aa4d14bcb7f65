package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.secure.Envelope;
import intercom.secure.Secrets;
import intercom.server.UdpSockets.Remote;
import intercom.signal.TokenBucket;
import intercom.stun.RelayBinding;
import intercom.stun.Stun;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Answers STUN, and passes sealed datagrams, which it cannot read, between the two ends of a call. */
final class Relay {
    /** Permission for one call to use the relay. */
    record Route(String callerTicket, String calleeTicket) {}

    private record Expiry(Route route, long atNanos) {}

    private static final class End {
        final String otherTicket;
        final TokenBucket bytes;

        @Nullable
        Remote remote;

        End(String otherTicket, TokenBucket bytes) {
            this.otherTicket = otherTicket;
            this.bytes = bytes;
        }
    }

    // Charged to each datagram, so that tiny ones cannot flood within the cap.
    private static final int IP_UDP_HEADER_BYTES = 28;

    private final double bytesPerSecond;
    private final LongSupplier clock;
    private final byte[] cookieKey = Secrets.bytes(32);

    private final TokenBucket replies;
    private final Map<String, End> byTicket = new HashMap<>();
    private final Map<Remote, End> byRemote = new HashMap<>();
    private final Queue<Expiry> expiries = new ArrayDeque<>();

    Relay(int kbps, LongSupplier clock) {

        this.bytesPerSecond = kbps * 1000.0 / 8;
        this.clock = clock;
        this.replies = new TokenBucket(
                FixedLimits.UDP_REPLIES_PER_SECOND, FixedLimits.UDP_REPLIES_PER_SECOND, clock.getAsLong());
    }

    synchronized Route open() {
        Route route = new Route(Secrets.token(), Secrets.token());
        byTicket.put(route.callerTicket, new End(route.calleeTicket, cap()));
        byTicket.put(route.calleeTicket, new End(route.callerTicket, cap()));
        return route;
    }

    synchronized void close(Route route) {
        for (String ticket : List.of(route.callerTicket, route.calleeTicket)) {
            End end = byTicket.remove(ticket);
            if (end != null) {
                byRemote.remove(end.remote, end);
            }
        }
    }

    synchronized void closeAfterGrace(Route route) {
        expiries.add(new Expiry(route, clock.getAsLong() + FixedLimits.RELAY_GRACE.toNanos()));
    }

    synchronized void tick() {
        while (!expiries.isEmpty() && clock.getAsLong() - expiries.element().atNanos > 0) {
            close(expiries.remove().route);
        }
    }

    synchronized void receive(byte[] datagram, int length, Remote source) {
        if (length == 0 || length > Envelope.MAX_DATAGRAM_BYTES) {
            return;
        }
        if (Envelope.startsWith(datagram[0])) {
            forward(datagram, length, source);
        } else {
            Stun.respond(datagram, length, source.address())
                    .or(() -> RelayBinding.readRequest(datagram, length).flatMap(request -> bind(request, source)))
                    .filter(reply -> replies.take(1, clock.getAsLong()))
                    .ifPresent(reply -> source.send(reply, reply.length));
        }
    }

    private void forward(byte[] datagram, int length, Remote source) {
        End sender = byRemote.get(source);
        if (sender != null && sender.bytes.take(length + IP_UDP_HEADER_BYTES, clock.getAsLong())) {
            End receiver = byTicket.get(sender.otherTicket);
            if (receiver != null && receiver.remote != null) {
                receiver.remote.send(datagram, length);
            }
        }
    }

    /** Returns the challenge, if one is needed. */
    private Optional<byte[]> bind(RelayBinding request, Remote source) {
        End end = byTicket.get(request.ticket());
        if (end == null) {
            return Optional.empty();
        }
        byte[] cookie = Secrets.derive(cookieKey, (request.ticket() + source.address()).getBytes(UTF_8));
        RelayBinding expected =
                new RelayBinding(request.ticket(), HexFormat.of().formatHex(cookie, 0, RelayBinding.COOKIE_BYTES));
        if (!MessageDigest.isEqual(request.asRequest(), expected.asRequest())) {
            return Optional.of(expected.asChallenge());
        }
        byRemote.remove(end.remote, end);
        byRemote.put(source, end);
        end.remote = source;
        return Optional.empty();
    }

    private TokenBucket cap() {
        return new TokenBucket(bytesPerSecond / 2, bytesPerSecond, clock.getAsLong());
    }
}
