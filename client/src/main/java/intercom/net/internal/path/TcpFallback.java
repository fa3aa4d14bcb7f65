package intercom.net.internal.path;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.message.Message;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the relay is reached over UDP or through a tunnel: the tunnel is for as long as the server's UDP port
 * is silent and no direct path works. It lives on the port's thread, but for {@link #isInUse} and {@link #send}.
 */
final class TcpFallback {
    /** Longer than nearly any round trip, and short enough for a call to connect in about a second. */
    private static final long UDP_PATIENCE_NANOS = MILLISECONDS.toNanos(500);

    /** One lost request says nothing about the network. */
    private static final int UNANSWERED_REQUESTS = 2;

    /** The relay answers a tunnel every second. This sits out a stall, and leaves time for a new one before the call ends. */
    private static final long TUNNEL_PATIENCE_NANOS = MILLISECONDS.toNanos(4000);

    private static final long REOPEN_NANOS = MILLISECONDS.toNanos(500);

    /** The pause doubles up to this while tunnels are refused, so that a full server is not pressed further. */
    private static final long LONGEST_REOPEN_NANOS = MILLISECONDS.toNanos(4000);

    /** The peer goes on sending the old way for a moment. */
    private static final long LINGER_NANOS = MILLISECONDS.toNanos(2000);

    private final Tunnel.Opener opener;
    private final Tunnel.Receiver receiver;
    private volatile @Nullable Tunnel tunnel;
    private volatile boolean inUse;
    /** Whether the relay has since been bound over UDP, after which this tunnel cannot take it back. */
    private boolean superseded;

    private boolean answered;

    private volatile Optional<Message> problem = Optional.empty();
    private long reopenNanos = REOPEN_NANOS;
    private String ticket = "";
    private int unanswered;
    private long askedNanos;
    private long openedNanos;
    private long heardNanos;
    private long neededNanos;

    TcpFallback(Tunnel.Opener opener, Tunnel.Receiver receiver, long nowNanos) {
        this.opener = opener;
        this.receiver = receiver;
        openedNanos = nowNanos - REOPEN_NANOS;
    }

    /** Stays true while a broken tunnel is replaced. */
    boolean isInUse() {
        return inUse;
    }

    void send(byte[] datagram, int length) {
        Tunnel current = tunnel;
        if (current != null) {
            current.send(datagram, length);
        }
    }

    /** For any thread. */
    Optional<Message> problem() {
        return problem;
    }

    /** A new ticket comes from a server that has returned, so that is worth trying at once. */
    void useTicket(String ticket) {
        this.ticket = ticket;
        reopenNanos = REOPEN_NANOS;
    }

    /** The server's UDP port has just been asked for something. */
    void askedOverUdp(long nowNanos) {
        if (unanswered++ == 0) {
            askedNanos = nowNanos;
        }
        Tunnel current = tunnel;
        if (current != null && !superseded) {
            current.bind(ticket);
        }
    }

    void heardOverUdp() {
        unanswered = 0;
    }

    void boundOverUdp() {
        inUse = false;
        superseded = true;
        if (!answered) {
            close(); // It would present its ticket once it had connected, and so take the relay back.
        }
    }

    /** Returns whether this makes the tunnel the way to the relay. */
    @SuppressWarnings("ReferenceEquality")
    boolean heardFrom(Tunnel from, long nowNanos) {
        if (from != tunnel || superseded) {
            return false;
        }
        heardNanos = nowNanos;
        answered = true;
        problem = Optional.empty();
        reopenNanos = REOPEN_NANOS;
        boolean news = !inUse;
        inUse = true;
        return news;
    }

    /** Returns whether it has opened a tunnel. */
    boolean tick(boolean directWorks, long nowNanos) {
        boolean udpSilent = unanswered >= UNANSWERED_REQUESTS && nowNanos - askedNanos >= UDP_PATIENCE_NANOS;
        boolean needed = !directWorks && (udpSilent || inUse);
        if (needed) {
            neededNanos = nowNanos;
        } else {
            problem = Optional.empty();
        }
        Tunnel current = tunnel;
        boolean useless = needed
                ? superseded || nowNanos - heardNanos > TUNNEL_PATIENCE_NANOS
                : nowNanos - neededNanos > LINGER_NANOS;
        if (current != null && current.isClosed() && !answered) {
            problem = current.problem();
            reopenNanos = Math.min(2 * reopenNanos, LONGEST_REOPEN_NANOS);
        }
        if (current != null && (useless || current.isClosed())) {
            close();
        }
        return needed && tunnel == null && nowNanos - openedNanos >= reopenNanos && open(nowNanos);
    }

    void close() {
        Optional.ofNullable(tunnel).ifPresent(Tunnel::close);
        tunnel = null;
    }

    private boolean open(long nowNanos) {
        openedNanos = nowNanos;
        heardNanos = nowNanos;
        superseded = false;
        answered = false;
        Optional<Tunnel> opened = opener.open(receiver);
        opened.ifPresent(fresh -> fresh.bind(ticket));
        tunnel = opened.orElse(null);
        return opened.isPresent();
    }
}
