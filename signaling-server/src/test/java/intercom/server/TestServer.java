package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.ServerMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine;

/**
 * A real server on loopback whose clock moves only when a test moves it. If it has several nodes, they take new
 * connections in turn, so that two clients in a row are never on the same one.
 */
final class TestServer implements AutoCloseable {
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    final List<String> log = new CopyOnWriteArrayList<>();
    final List<SignalingServer> nodes = new ArrayList<>();
    private final AtomicLong nowNanos = new AtomicLong();
    private final List<Socket> sockets = new ArrayList<>();
    private int turn;

    TestServer() {
        this(ServerOptions.on(ANY_PORT));
    }

    TestServer(ServerOptions options) {
        this(options, 1, "");
    }

    /** {@code flags} are those of {@link DeploymentOptions}. */
    TestServer(ServerOptions options, int nodeCount, String flags) {
        String[] arguments = flags.isBlank() ? new String[0] : flags.strip().split(" +");
        try {
            Deployment deployment = CommandLine.populateCommand(new DeploymentOptions(), arguments)
                    .read(null);
            for (int i = 0; i < nodeCount; i++) {
                nodes.add(SignalingServer.start(options, deployment, log::add, nowNanos::get));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    InetSocketAddress address() {
        return address(0);
    }

    InetSocketAddress address(int node) {
        return new InetSocketAddress(
                InetAddress.getLoopbackAddress(), nodes.get(node % nodes.size()).port());
    }

    /** The next connection goes to this node. */
    TestServer on(int node) {
        turn = node;
        return this;
    }

    /** The whole response to a GET; each of the {@code headers} is a line. */
    String get(String path, String... headers) throws IOException {
        RawClient client = socket();
        client.write("GET " + path + " HTTP/1.1\r\n" + RawClient.lines(headers) + "\r\n");
        return client.response();
    }

    /** Waits until every node's health check has this status. */
    void awaitHealth(int status) throws Exception {
        for (int node = 0; node < nodes.size(); node++) {
            int asked = node;
            await(() -> on(asked).get("/health").startsWith("HTTP/1.1 " + status));
        }
    }

    static void await(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertThat(tries).as("tries").isLessThan(600);
            Thread.sleep(50);
        }
    }

    void pass(Duration time) {
        nowNanos.addAndGet(time.toNanos());
    }

    RawClient socket() throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.connect(address(turn++));
        return new RawClient(socket);
    }

    RawClient connect() throws IOException {
        RawClient client = socket();
        assertThat(client.upgrade()).startsWith("HTTP/1.1 101");
        return client;
    }

    /** Asks for a name; {@code fields} are further JSON members, each with a comma before it. */
    RawClient request(String name, String fields) throws IOException {
        return connect().say("{'type':'register','version':1,'name':'" + name + "'" + fields + "}");
    }

    RawClient join(String name) throws IOException {
        return join(name, "");
    }

    RawClient joinWithChannels(String name) throws IOException {
        return join(name, ",'revision':4");
    }

    RawClient join(String name, String fields) throws IOException {
        RawClient client = request(name, fields);
        client.expect(ServerMessage.Registered.class);
        return client;
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        nodes.forEach(SignalingServer::close);
    }
}
