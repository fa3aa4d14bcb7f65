package intercom.net.internal.path;

import intercom.internal.TrafficClass;
import intercom.internal.network.NetworkCards;
import intercom.internal.threads.Daemons;
import intercom.secure.Envelope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A UDP socket, for both IP families, and the thread that waits on it. The socket itself does not block: a
 * blocking one could stall an audio thread, and would close for good if that thread were interrupted while sending.
 */
public final class UdpPort implements LocalPort, AutoCloseable {
    /** Holds seconds of lossless sound, for when this process is held up. */
    private static final int RECEIVE_BUFFER_BYTES = 1 << 20;

    /** A flood of datagrams must not keep the link's own tasks waiting. */
    private static final int MAX_DATAGRAMS_AT_ONCE = 256;

    private static final long CLOSE_PATIENCE_MS = 500;

    private final DatagramChannel channel;
    private final int number;
    private final Selector selector;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Thread thread = Daemons.urgent("udp-receive", this::listen);

    @SuppressWarnings("ThreadLocalUsage") // Freed with the port.
    private final ThreadLocal<ByteBuffer> outgoing =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(Envelope.MAX_DATAGRAM_BYTES));

    // One spare byte, so that an oversized datagram is not cut down to a valid one.
    private final ByteBuffer incoming = ByteBuffer.allocate(Envelope.MAX_DATAGRAM_BYTES + 1);

    private volatile @Nullable SecureLink link;
    private boolean open = true;

    private UdpPort(DatagramChannel channel) throws IOException {
        this.channel = channel;
        this.number = channel.socket().getLocalPort();
        this.selector = Selector.open();
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    }

    public static UdpPort open(int port) throws IOException {
        DatagramChannel channel = DatagramChannel.open();
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
                    .bind(new InetSocketAddress(port));
            markAsVoice(channel);
            UdpPort udp = new UdpPort(channel);
            udp.thread.start();
            return udp;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Datagrams go straight to this link from now on. */
    public void deliverTo(SecureLink next) {
        link = next;
    }

    boolean isFree() {
        SecureLink current = link;
        return current == null || current.isClosed();
    }

    @Override
    public void send(byte[] datagram, int length, InetSocketAddress target) {
        if (target.isUnresolved()) {
            return; // A server that only a proxy can find.
        }
        try {
            channel.send(outgoing.get().clear().put(datagram, 0, length).flip(), target);
        } catch (IOException | UnsupportedAddressTypeException unreachable) {
            // As good as lost on the way; the probes will notice.
        }
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        selector.wakeup();
    }

    @Override
    public void findAddresses(Scope scope, Consumer<List<InetSocketAddress>> then) {
        NetworkCards.MACHINE.listLater(cards -> {
            List<InetSocketAddress> found = scope.localAddresses(cards, number);
            execute(() -> then.accept(found));
        });
    }

    /** Sends what is still to be sent, and waits until the port is free. */
    @Override
    public void close() {
        execute(() -> open = false);
        Daemons.await(thread, CLOSE_PATIENCE_MS);
    }

    private static void markAsVoice(DatagramChannel channel) {
        try {
            channel.setOption(StandardSocketOptions.IP_TOS, TrafficClass.VOICE);
        } catch (IOException notAllowed) {
            // Unmarked packets arrive all the same.
        }
    }

    private void listen() {
        Runnable drain = this::drain;
        Consumer<SelectionKey> whenReadable = key -> Daemons.runGuarded(drain);
        try (channel;
                selector) {
            while (open) {
                selector.select(whenReadable);
                for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                    Daemons.runGuarded(task);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void drain() {
        try {
            for (int i = 0;
                    i < MAX_DATAGRAMS_AT_ONCE && channel.receive(incoming.clear()) instanceof InetSocketAddress source;
                    i++) {
                SecureLink current = link;
                if (current != null) {
                    current.receive(incoming.array(), incoming.position(), source, System.nanoTime());
                }
            }
        } catch (IOException e) {
            // Some systems report here that an earlier datagram bounced.
        }
    }
}
