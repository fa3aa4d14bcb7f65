package intercom.net;

import com.sun.management.ThreadMXBean;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/** Times a sealed packet from one exchange to another on loopback, beside bare UDP, and counts what it allocates. */
public final class LinkBenchmark {
    private static final int PACKETS = 50_000;
    private static final int PACKET_BYTES = 150;
    private static final Thread SENDER = Thread.currentThread();

    private static volatile long arrivalNanos;

    private interface Sender {
        void send() throws IOException;
    }

    private LinkBenchmark() {}

    public static void main(String[] args) throws IOException {
        byte[] packet = new byte[PACKET_BYTES];
        try (Town town = new Town()) {
            Person ann = town.join("Ann");
            Person bob = town.join("Bob");
            ann.ring(bob, "Bob");
            bob.exchange.accept();
            PeerLink link = ann.connected().link();
            bob.connected().link().receiveWith((bytes, length, nowNanos) -> arrived());
            measure("sealed", () -> link.send(packet, PACKET_BYTES, 0));
        }
        try (DatagramSocket from = new DatagramSocket();
                DatagramSocket to = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Daemons.create("udp-receive", () -> receive(to)).start();
            DatagramPacket datagram = new DatagramPacket(packet, PACKET_BYTES, to.getLocalSocketAddress());
            measure("bare UDP", () -> from.send(datagram));
        }
    }

    private static void measure(String name, Sender sender) throws IOException {
        long[] threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread == SENDER || thread.getName().equals("udp-receive"))
                .mapToLong(Thread::getId)
                .toArray();
        long[] nanos = new long[PACKETS];
        time(sender, nanos); // Warms up.
        long before = allocatedBytes(threads);
        time(sender, nanos);
        double bytes = (double) (allocatedBytes(threads) - before) / PACKETS;
        Arrays.sort(nanos);
        System.out.printf(
                Locale.ROOT,
                "%-8s median %.1f us, 99th percentile %.1f us, %.2f bytes allocated a packet%n",
                name,
                nanos[PACKETS / 2] / 1e3,
                nanos[PACKETS * 99 / 100] / 1e3,
                bytes);
    }

    private static void time(Sender sender, long[] nanos) throws IOException {
        for (int i = 0; i < nanos.length; i++) {
            long startNanos = System.nanoTime();
            sender.send();
            while (arrivalNanos - startNanos < 0) {
                LockSupport.park();
            }
            nanos[i] = arrivalNanos - startNanos;
        }
    }

    private static void arrived() {
        arrivalNanos = System.nanoTime();
        LockSupport.unpark(SENDER);
    }

    private static void receive(DatagramSocket socket) {
        DatagramPacket datagram = new DatagramPacket(new byte[PACKET_BYTES], PACKET_BYTES);
        try {
            while (true) {
                socket.receive(datagram);
                arrived();
            }
        } catch (IOException closed) {
            // The run is over.
        }
    }

    private static long allocatedBytes(long[] threads) {
        return Arrays.stream(((ThreadMXBean) ManagementFactory.getThreadMXBean()).getThreadAllocatedBytes(threads))
                .sum();
    }
}
