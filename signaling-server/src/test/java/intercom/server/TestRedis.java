package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import redis.clients.jedis.Jedis;

/** A redis-server of the test's own, on loopback, that stores nothing. */
final class TestRedis implements AutoCloseable {
    private final int port;
    private final List<String> options;
    private Process process;
    private int databases;

    TestRedis(String... options) {
        this.options = List.of(options);
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start();
    }

    String url() {
        return "redis://127.0.0.1:" + port;
    }

    /** Two nodes, on a database that no other server of the test uses. */
    TestServer twoNodes(ServerOptions options, String flags) {
        return new TestServer(options, 2, "--redis " + url() + "/" + databases++ + " " + flags);
    }

    Jedis connect() {
        return new Jedis("127.0.0.1", port);
    }

    void start() {
        List<String> command =
                new ArrayList<>(List.of("redis-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", ""));
        command.addAll(options);
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UncheckedIOException("These tests need redis-server on the path", e);
        }
        assertThat(process.inputReader(UTF_8).lines().anyMatch(line -> line.contains("Ready to accept")))
                .as("Redis started")
                .isTrue();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
