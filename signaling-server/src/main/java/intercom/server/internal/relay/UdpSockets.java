package intercom.server.internal.relay;

import static java.util.Objects.requireNonNull;

import intercom.internal.TrafficClass;
import intercom.internal.network.AddressRange;
import intercom.secure.Envelope;
import intercom.server.internal.limits.FixedLimits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The server's UDP port. A reply from a wildcard socket may leave from another address than the one that was asked, and a
 * NAT would drop it. Java cannot tell which that was, so each address of the machine gets a socket of its own as well.
 */
public final class UdpSockets implements AutoCloseable {
    private static final int RECEIVE_BUFFER_BYTES = 1 << 20;
    /** Debian gives this to the machine's own name, and no interface lists it. */
    private static final InetAddress OWN_NAME =
            AddressRange.literal("127.0.1.1").orElseThrow();

    private static final Duration TIME_BETWEEN_SCANS = Duration.ofMillis(200);

    private final Selector selector = Selector.open();
    private final DatagramChannel first = DatagramChannel.open();
    private final Map<InetAddress, DatagramChannel> byAddress = new HashMap<>();
    /** The addresses at which clients have connected, the most recent last. */
    private final Set<InetAddress> reached = new LinkedHashSet<>();
    // One spare byte, so that an oversized datagram is not cut down to a valid one.
    private final ByteBuffer incoming = ByteBuffer.allocate(Trunk.HEADER_BYTES + Envelope.MAX_DATAGRAM_BYTES + 1);

    private final Supplier<Set<InetAddress>> machine;

    private boolean wildcard;
    private long scannedNanos;
    private volatile boolean scanWanted;

    public UdpSockets() throws IOException {
        this(UdpSockets::machineAddresses);
    }

    UdpSockets(Supplier<Set<InetAddress>> machine) throws IOException {
        this.machine = machine;
    }

    public synchronized void bind(InetSocketAddress address) throws IOException {
        listen(first, address); // Not shared yet, so that a port in use is noticed.
        wildcard = address.getAddress().isAnyLocalAddress();
        Set<InetAddress> listed = scan();
        // Windows does not let them share the port, and there each further look would be slow as well as useless.
        if (listed.size() > 1 && byAddress.isEmpty()) {
            wildcard = false;
        }
    }

    /** A client sends UDP to the address that it connected to, which may be new, or one that no interface lists. */
    public synchronized void reachedAt(InetAddress address) {
        reached.remove(address);
        reached.add(address);
        if (reached.size() > FixedLimits.UNLISTED_ADDRESSES) {
            InetAddress oldest = reached.iterator().next();
            reached.remove(oldest);
            scan();
        }
        add(address);
    }

    /** Looks for new addresses if a datagram has come to one without a socket, as it does from behind a proxy. */
    public synchronized void tick() {
        if (scanWanted && System.nanoTime() - scannedNanos > TIME_BETWEEN_SCANS.toNanos()) {
            scanWanted = false;
            scan();
        }
    }

    /** Passes each datagram to the relay until the sockets are closed. */
    public void serve(Relay relay) throws IOException {
        try {
            while (selector.isOpen()) {
                selector.select(key -> receive((DatagramChannel) key.channel(), relay));
            }
        } catch (ClosedSelectorException closed) {
            // The normal way to stop.
        }
    }

    @Override
    public synchronized void close() throws IOException {
        wildcard = false;
        selector.close();
        first.close();
        for (DatagramChannel socket : byAddress.values()) {
            socket.close();
        }
    }

    UdpRemote toward(InetSocketAddress node) {
        return new UdpRemote(node, first);
    }

    /** Returns the addresses that should have a socket. */
    private Set<InetAddress> scan() {
        if (!wildcard) {
            return Set.of();
        }
        scannedNanos = System.nanoTime();
        Set<InetAddress> current = new HashSet<>(reached);
        current.addAll(machine.get());
        for (InetAddress known : List.copyOf(byAddress.keySet())) {
            try {
                if (!current.contains(known)) {
                    requireNonNull(byAddress.remove(known)).close();
                }
            } catch (IOException e) {
                // Its address is gone either way.
            }
        }
        current.forEach(this::add);
        return current;
    }

    private static Set<InetAddress> machineAddresses() {
        Set<InetAddress> addresses = new HashSet<>(Set.of(OWN_NAME));
        try {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .forEach(addresses::add);
        } catch (IOException e) {
            // The wildcard socket still serves them all.
        }
        return addresses;
    }

    // The port is shared only for this moment, so that no other program can take an address of it.
    private void add(InetAddress address) {
        if (!wildcard || byAddress.containsKey(address)) {
            return;
        }
        try {
            DatagramChannel socket = DatagramChannel.open();
            try {
                first.setOption(StandardSocketOptions.SO_REUSEADDR, true);
                socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
                listen(socket, new InetSocketAddress(address, first.socket().getLocalPort()));
                socket.setOption(StandardSocketOptions.SO_REUSEADDR, false);
                byAddress.put(address, socket);
            } catch (IOException unusable) {
                socket.close();
            } finally {
                first.setOption(StandardSocketOptions.SO_REUSEADDR, false);
            }
        } catch (IOException e) {
            // The wildcard socket still serves this address.
        }
    }

    private void listen(DatagramChannel socket, InetSocketAddress address) throws IOException {
        socket.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
                .bind(address)
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_READ);
        selector.wakeup();
        try {
            socket.setOption(StandardSocketOptions.IP_TOS, TrafficClass.VOICE);
        } catch (IOException notAllowed) {
            // Unmarked packets arrive all the same.
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void receive(DatagramChannel socket, Relay relay) {
        try {
            if (socket.receive(incoming.clear()) instanceof InetSocketAddress source) {
                if (socket == first) {
                    scanWanted = true;
                }
                relay.receive(incoming.array(), incoming.position(), new UdpRemote(source, socket));
            }
        } catch (IOException e) {
            // Some systems report here that an earlier datagram bounced.
        }
    }
}
