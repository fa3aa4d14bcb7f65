package intercom.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.secure.Secrets;
import intercom.signal.Protocol;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** A client of {@link LoadBenchmark} on a bare socket that never blocks. It registers, watches the list and answers calls. */
final class LoadPeer {
    interface Listener {
        /** It has its name and its first list. */
        default void arrived(LoadPeer peer) {}

        default void lost(LoadPeer peer, IOException cause) {}
    }

    private static final String HANDSHAKE = "'data':'" + "A".repeat(128) + "'";
    private static final ByteBuffer INCOMING = ByteBuffer.allocate(1 << 18);

    final String name;
    boolean online;
    int retries;

    private final String secrets = "'owner':'" + Secrets.token() + "','instance':'" + Secrets.token() + "'";
    private final Listener listener;
    private SocketChannel channel;
    private boolean upgraded;
    private byte[] unfinished;
    private long askedNanos;
    /** Takes the milliseconds until the answer that this peer waits for, if any. */
    private DoubleConsumer answered;

    LoadPeer(String name, Listener listener) {
        this.name = name;
        this.listener = listener;
    }

    void connect(InetSocketAddress server, Selector selector) throws IOException {
        upgraded = false;
        unfinished = new byte[0];
        channel = SocketChannel.open().setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT, this);
        channel.connect(server);
    }

    void call(String callee, long dueNanos, DoubleConsumer millis) throws IOException {
        ask("{'type':'call','to':'" + callee + "'," + HANDSHAKE + "}", dueNanos, millis);
    }

    /** For a name that nobody has, so that the server must read them all. */
    void search(DoubleConsumer millis) throws IOException {
        ask("{'type':'list','query':'nobody'}", System.nanoTime(), millis);
    }

    boolean isClosed() {
        return !channel.isOpen();
    }

    void close() throws IOException {
        online = false;
        channel.close();
    }

    void serve(SelectionKey key) throws IOException {
        try {
            if (!key.isConnectable()) {
                read();
            } else if (channel.finishConnect()) {
                key.interestOps(SelectionKey.OP_READ);
                channel.write(UTF_8.encode(RawClient.upgradeRequest("/")));
            }
        } catch (IOException cause) {
            close();
            listener.lost(this, cause);
        }
    }

    private void read() throws IOException {
        if (channel.read(INCOMING.clear().put(unfinished)) < 0) {
            throw new IOException("closed");
        }
        int at = upgraded ? 0 : readUpgrade();
        while (upgraded && INCOMING.position() - at >= 2) {
            int header = INCOMING.get(at + 1) == 126 ? 4 : 2;
            int end = at + header + (header == 4 ? INCOMING.getChar(at + 2) : INCOMING.get(at + 1));
            if (end > INCOMING.position()) {
                break;
            }
            answer(INCOMING.get(at) & 0x0F, new String(INCOMING.array(), at + header, end - at - header, UTF_8));
            at = end;
        }
        unfinished = Arrays.copyOfRange(INCOMING.array(), at, INCOMING.position());
    }

    /** Returns how many bytes it has used. */
    private int readUpgrade() throws IOException {
        String head = new String(INCOMING.array(), 0, INCOMING.position(), ISO_8859_1);
        if (!head.contains("\r\n\r\n")) {
            return 0;
        } else if (!head.startsWith("HTTP/1.1 101")) {
            throw new IOException("refused");
        }
        upgraded = true;
        say("{'type':'register','version':1,'revision':" + Protocol.REVISION + ",'name':'" + name + "'," + secrets
                + "}");
        return head.indexOf("\r\n\r\n") + 4;
    }

    private void answer(int opcode, String json) throws IOException {
        boolean asking = answered != null;
        if (opcode == RawClient.PING) {
            channel.write(RawClient.encode(RawClient.FINAL | RawClient.PONG, new byte[0]));
        } else if (opcode == RawClient.CLOSE) {
            throw new IOException("closed");
        } else if (is("registered", json)) {
            say("{'type':'watch'}");
        } else if (is("peers", json) && !online) {
            online = true;
            retries = 0;
            listener.arrived(this);
        } else if (asking && is("peers", json) && json.contains("\"nobody\"")) {
            finish();
        } else if (is("incoming", json) || (asking && is("signal", json))) {
            say("{'type':'signal'," + HANDSHAKE + "}");
        } else if (is("signal", json)) {
            say("{'type':'accept'}");
        } else if (asking && is("accepted", json)) {
            finish();
            say("{'type':'hangup'}");
        } else if (asking && is("ended", json)) {
            throw new IllegalStateException("A call of " + name + " failed: " + json);
        }
    }

    private static boolean is(String type, String json) {
        return json.startsWith("{\"type\":\"") && json.startsWith(type + "\"", "{\"type\":\"".length());
    }

    private void ask(String json, long sinceNanos, DoubleConsumer millis) throws IOException {
        askedNanos = sinceNanos;
        answered = millis;
        say(json);
    }

    private void finish() {
        answered.accept((System.nanoTime() - askedNanos) / 1e6);
        answered = null;
    }

    private void say(String json) throws IOException {
        channel.write(RawClient.encode(
                RawClient.FINAL | RawClient.TEXT, json.replace('\'', '"').getBytes(UTF_8)));
    }
}
