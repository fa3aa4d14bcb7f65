package intercom.server.internal.relay;

import intercom.server.internal.limits.FixedLimits;
import intercom.signal.TokenBucket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Which ticket is bound to which remote, and so where each sealed datagram goes. The relay's lock guards it. */
final class RelayEnds {
    private static final class End {
        final TokenBucket bytes;
        /** Empty for a visitor, whose ticket is another node's. */
        String otherTicket = "";

        @Nullable
        Trunk home;

        @Nullable
        Remote remote;

        /** Whether a visitor's home knows where it is now. */
        boolean confirmed;

        End(TokenBucket bytes) {
            this.bytes = bytes;
        }
    }

    // Charged to each datagram, so that tiny ones cannot flood within the cap.
    private static final int IP_UDP_HEADER_BYTES = 28;

    private final double bytesPerSecond;
    private final LongSupplier clock;
    private final LongAdder overCap;
    private final Map<String, End> byTicket = new HashMap<>();
    private final Map<Remote, End> byRemote = new HashMap<>();
    private final Map<String, Long> expiryNanos = new HashMap<>();

    RelayEnds(int kbps, LongAdder overCap, LongSupplier clock) {
        this.bytesPerSecond = kbps * 1000.0 / 8;
        this.overCap = overCap;
        this.clock = clock;
    }

    void pair(String ticket, String otherTicket) {
        add(ticket).otherTicket = otherTicket;
        add(otherTicket).otherTicket = ticket;
    }

    /** It is forgotten soon, unless its home confirms it. */
    void addVisitor(Trunk home) {
        add(home.ticket()).home = home;
        closeAfter(home.ticket(), FixedLimits.TIME_TO_CONFIRM_TICKET);
    }

    boolean knows(String ticket) {
        return byTicket.containsKey(ticket);
    }

    /** Points the ticket's end at this remote. */
    void bind(String ticket, Remote remote) {
        End end = byTicket.get(ticket);
        if (end != null) {
            // A WebSocket that the end has left for UDP stays open, for the sound that is still in it.
            if (end.remote instanceof TcpRemote old && remote instanceof TcpRemote && !old.equals(remote)) {
                dismiss(end);
            }
            byRemote.remove(end.remote, end);
            byRemote.put(remote, end);
            end.remote = remote;
            end.confirmed = false;
            keep(ticket, remote);
        }
    }

    /** A WebSocket serves one end at a time. */
    void unbind(String ticket, Remote remote) {
        End end = byTicket.get(ticket);
        if (end != null && byRemote.remove(remote, end)) {
            end.remote = null;
        }
    }

    /** Confirms the ticket to this remote, or has its home do so, without moving the end. */
    void keep(String ticket, Remote remote) {
        End end = byTicket.get(ticket);
        if (end != null && end.home == null) {
            remote.confirm();
        } else if (end != null && end.home != null) {
            end.home.say(end.confirmed ? Trunk.KEEP : Trunk.BIND);
        }
    }

    /** Returns whether this node is the call's home and has passed the datagram on. */
    boolean forward(byte[] datagram, int length, Remote source) {
        End sender = byRemote.get(source);
        if (sender == null) {
            return false;
        } else if (!sender.bytes.take(length + IP_UDP_HEADER_BYTES, clock.getAsLong())) {
            overCap.increment();
            return false;
        } else if (sender.home != null) {
            sender.home.send(datagram, length);
            return false;
        }
        End receiver = byTicket.get(sender.otherTicket);
        if (receiver == null || receiver.remote == null) {
            return false;
        }
        receiver.remote.send(datagram, length);
        return true;
    }

    /** Takes what a visitor's home has sent it. */
    void fromHome(Trunk sender, byte kind, byte[] content) {
        End end = byTicket.get(sender.ticket());
        if (end == null || end.home == null || end.remote == null || !sender.hasSecret(end.home.secret())) {
            return;
        }
        if (kind == Trunk.SOUND) {
            end.remote.send(content, content.length);
        } else if (kind == Trunk.CONFIRM) {
            end.confirmed = true;
            closeAfter(sender.ticket(), FixedLimits.VISITOR_TIME);
            end.remote.confirm();
        }
    }

    void close(String ticket) {
        expiryNanos.remove(ticket);
        End end = byTicket.remove(ticket);
        if (end != null) {
            dismiss(end);
        }
    }

    void closeAfter(String ticket, Duration time) {
        expiryNanos.put(ticket, clock.getAsLong() + time.toNanos());
    }

    void tick() {
        long nowNanos = clock.getAsLong();
        expiryNanos.entrySet().stream()
                .filter(expiry -> nowNanos - expiry.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::close);
    }

    /** Not a remote that has gone on to another ticket, as it does when its call is resumed. */
    private void dismiss(End end) {
        if (end.remote != null && byRemote.remove(end.remote, end)) {
            end.remote.dismiss();
        }
    }

    private End add(String ticket) {
        End end = new End(new TokenBucket(bytesPerSecond / 2, bytesPerSecond, clock.getAsLong()));
        byTicket.put(ticket, end);
        return end;
    }
}
