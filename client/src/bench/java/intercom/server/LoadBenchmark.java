package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Registers many peers that all watch the list of names, then places calls at a fixed rate while others come and go. A
 * set-up is the whole exchange from {@code call} to {@code accepted}, timed from when it was due, so a stall counts for
 * every call that it delays. One thread on bare sockets leaves the machine to the server. Run it with {@code
 * client/src/bench/run server-load}.
 */
public final class LoadBenchmark {
    private static final int CALLS_PER_SECOND = 100;
    private static final int CALLS_PER_ARRIVAL = 20;
    private static final String HANDSHAKE = "'data':'" + "A".repeat(128) + "'";
    private static final long PATIENCE_NANOS = SECONDS.toNanos(30);

    private final Selector selector = Selector.open();
    private final ByteBuffer incoming = ByteBuffer.allocate(1 << 18);
    private final List<Client> clients = new ArrayList<>();
    private final List<Double> setupMillis = new ArrayList<>();
    private final InetSocketAddress server;

    private LoadBenchmark(int port) throws IOException {
        server = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    /** Takes the port, the number of peers and the seconds to measure, and stays until its input ends. */
    public static void main(String[] args) throws IOException {
        LoadBenchmark load = new LoadBenchmark(Integer.parseInt(args[0]));
        long startNanos = System.nanoTime();
        for (int i = 0; i < Integer.parseInt(args[1]); i++) {
            load.clients.add(load.new Client("peer " + i));
            load.serve(0);
        }
        System.out.printf(
                Locale.ROOT,
                "connected %d peers in %.1f s%n",
                load.clients.size(),
                (System.nanoTime() - startNanos) / 1e9);
        while (!load.clients.stream().allMatch(client -> client.listed)) {
            load.serve(1);
        }
        List<Double> millis = load.call(CALLS_PER_SECOND * Integer.parseInt(args[2]));
        System.out.printf(
                Locale.ROOT,
                "%d set-ups at %d a second: median %.1f ms, 99th percentile %.1f ms, worst %.1f ms%n",
                millis.size(),
                CALLS_PER_SECOND,
                millis.get(millis.size() / 2),
                millis.get(millis.size() * 99 / 100),
                millis.get(millis.size() - 1));
        System.in.readAllBytes();
    }

    private List<Double> call(int count) throws IOException {
        Client visitor = new Client("visitor");
        long startNanos = System.nanoTime();
        for (int placed = 0; setupMillis.size() < count; serve(1)) {
            long dueNanos = startNanos + SECONDS.toNanos(placed) / CALLS_PER_SECOND;
            if (System.nanoTime() - dueNanos > PATIENCE_NANOS) {
                throw new IOException("Some calls were never set up");
            } else if (placed < count && System.nanoTime() >= dueNanos) {
                clients.get(2 * placed % clients.size()).call("peer " + (2 * placed + 1) % clients.size(), dueNanos);
                if (++placed % CALLS_PER_ARRIVAL == 0) {
                    visitor.channel.close();
                    visitor = new Client("visitor " + placed);
                }
            }
        }
        Collections.sort(setupMillis);
        return setupMillis;
    }

    private void serve(int waitMillis) throws IOException {
        if ((waitMillis == 0 ? selector.selectNow() : selector.select(waitMillis)) > 0) {
            for (SelectionKey key : selector.selectedKeys()) {
                ((Client) key.attachment()).read();
            }
            selector.selectedKeys().clear();
        }
    }

    private final class Client {
        final SocketChannel channel = SocketChannel.open(server);
        boolean listed;
        private byte[] unfinished = new byte[0];
        private long dueNanos;

        Client(String name) throws IOException {
            RawClient raw = new RawClient(channel.socket());
            raw.upgrade();
            raw.say("{'type':'register','version':1,'name':'" + name + "'}").say("{'type':'watch'}");
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
        }

        void call(String callee, long dueNanos) throws IOException {
            this.dueNanos = dueNanos;
            say("{'type':'call','to':'" + callee + "'," + HANDSHAKE + "}");
        }

        void read() throws IOException {
            if (channel.read(incoming.clear().put(unfinished)) < 0) {
                throw new IOException("The server dropped a peer");
            }
            int at = 0;
            while (incoming.position() - at >= 2) {
                int header = incoming.get(at + 1) == 126 ? 4 : 2;
                int end = at + header + (header == 4 ? incoming.getChar(at + 2) : incoming.get(at + 1));
                if (end > incoming.position()) {
                    break;
                }
                answer(incoming.get(at) & 0x0F, new String(incoming.array(), at + header, end - at - header, UTF_8));
                at = end;
            }
            unfinished = Arrays.copyOfRange(incoming.array(), at, incoming.position());
        }

        private void answer(int opcode, String json) throws IOException {
            boolean calling = dueNanos != 0;
            if (opcode == RawClient.PING) {
                channel.write(RawClient.encode(RawClient.FINAL | RawClient.PONG, new byte[0]));
            } else if (json.startsWith("{\"type\":\"peers\"")) {
                listed = true;
            } else if (json.contains("\"incoming\"") || (calling && json.contains("\"signal\""))) {
                say("{'type':'signal'," + HANDSHAKE + "}");
            } else if (json.contains("\"signal\"")) {
                say("{'type':'accept'}");
            } else if (calling && json.contains("\"accepted\"")) {
                setupMillis.add((System.nanoTime() - dueNanos) / 1e6);
                dueNanos = 0;
                say("{'type':'hangup'}");
            }
        }

        private void say(String json) throws IOException {
            channel.write(RawClient.encode(
                    RawClient.FINAL | RawClient.TEXT, json.replace('\'', '"').getBytes(UTF_8)));
        }
    }
}
