package intercom.server;

import static java.util.Objects.requireNonNullElse;

import intercom.internal.threads.Daemons;
import intercom.internal.threads.EventLoop;
import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.MemoryDirectory;
import intercom.server.internal.directory.ServerNode;
import intercom.server.internal.gateway.Connection;
import intercom.server.internal.gateway.Entrance;
import intercom.server.internal.gateway.Gateway;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.redis.RedisDirectory;
import intercom.server.internal.relay.Relay;
import intercom.server.internal.relay.UdpSockets;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
import intercom.server.internal.routing.MessageRouter;
import intercom.server.internal.tls.RenewedCertificate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A running server: signalling on a TCP port, STUN and the relay on the same UDP port. Its threads are daemons. */
public final class SignalingServer implements AutoCloseable {
    private static final int ACCEPT_BACKLOG = 4096;

    private static final int FREE_PORT_ATTEMPTS = 20;
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);

    private final ServerSocketChannel tcp;
    private final UdpSockets udp;
    private final EventLog log;

    /** Owns names and calls. The threads that carry sound never wait for it, nor so for a directory. */
    private final EventLoop loop;

    private final Directory directory;
    private final Relay relay;
    private final MessageRouter router;
    private final Gateway gateway;
    private final @Nullable RenewedCertificate certificate;
    private final int port;
    private volatile boolean closed;

    private SignalingServer(
            ServerSocketChannel tcp,
            UdpSockets udp,
            ServerOptions options,
            Deployment deployment,
            EventLog log,
            LongSupplier clock) {
        this.tcp = tcp;
        this.udp = udp;
        this.log = log;
        certificate = deployment.certificate();
        port = tcp.socket().getLocalPort();
        loop = new EventLoop("server-routing", this::runLogged);
        Metrics metrics = new Metrics();
        ServerNode self = ServerNode.at(requireNonNullElse(
                deployment.nodeAddress(),
                new InetSocketAddress(options.address().getAddress(), port)));
        directory = deployment.redis() == null
                ? new MemoryDirectory(deployment.reserveNames(), loop, clock)
                : new RedisDirectory(deployment.redis(), self, deployment.reserveNames(), loop, log);
        relay = new Relay(options.relayKbps(), udp, self, directory::node, metrics, clock);
        int udpPort = deployment.publicUdpPort() == 0 ? port : deployment.publicUdpPort();
        router = new MessageRouter(options, udpPort, directory, relay, loop, log, metrics, clock);
        Entrance entrance = new Entrance(
                options.maxConnections(),
                deployment.trustedProxies(),
                deployment.metricsFrom(),
                directory::isAvailable,
                log,
                metrics,
                clock);
        gateway = new Gateway(tcp, entrance, new Wiring(options.tls()), log, metrics, clock);
    }

    /**
     * Returns once clients can connect.
     *
     * @param log takes one line per event
     * @throws BindException with a sentence for the user if the port or the address cannot be had
     */
    public static SignalingServer start(ServerOptions options, Consumer<String> log) throws IOException {
        return start(options, Deployment.PLAIN, log, System::nanoTime);
    }

    static SignalingServer start(ServerOptions options, Deployment deployment, Consumer<String> log, LongSupplier clock)
            throws IOException {
        for (int attempt = 1; ; attempt++) {
            ServerSocketChannel tcp = ServerSocketChannel.open();
            UdpSockets udp = new UdpSockets();
            try {
                tcp.bind(options.address(), ACCEPT_BACKLOG);
                udp.bind(new InetSocketAddress(
                        options.address().getAddress(), tcp.socket().getLocalPort()));
                return new SignalingServer(tcp, udp, options, deployment, new EventLog(log), clock).run();
            } catch (IOException | UnsupportedAddressTypeException e) {
                tcp.close();
                udp.close();
                // A port that is free for TCP may be taken for UDP.
                if (options.address().getPort() != 0 || attempt == FREE_PORT_ATTEMPTS) {
                    throw explain(e, options.address());
                }
            }
        }
    }

    public int port() {
        return port;
    }

    /** Tells the clients that the server is going away, and frees the port. */
    @Override
    public void close() {
        closed = true;
        loop.stopAndWait(TIME_TO_STOP);
        try (tcp;
                udp;
                directory) {
            gateway.shutDown();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Blocks for as long as the server works. */
    Exception awaitFailure() {
        return gateway.failure().join();
    }

    private SignalingServer run() {
        CompletableFuture.runAsync(() -> directory.open(router), loop).join();
        gateway.startAndWait();
        Daemons.create("server-udp", this::serveUdp).start();
        loop.execute(this::tick);
        return this;
    }

    private void serveUdp() {
        try {
            udp.serve(relay);
        } catch (IOException | RuntimeException e) {
            gateway.failure().complete(e);
        }
    }

    private void tick() {
        if (!tcp.isOpen() && !closed) {
            gateway.failure().complete(new IOException("the listening socket was closed"));
        }
        Duration pause = FixedLimits.TICK;
        try {
            pause = gateway.tick() > FixedLimits.FEW_CONNECTIONS ? FixedLimits.TICK : FixedLimits.SLOW_TICK;
            router.tick();
            relay.tick();
            udp.tick();
            if (certificate != null) {
                certificate.tick(log::write);
            }
        } finally {
            loop.after(pause, this::tick);
        }
    }

    private static BindException explain(Exception cause, InetSocketAddress address) {
        String reason = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
        String sentence;
        if (reason.contains("in use")) {
            sentence = "Port " + address.getPort()
                    + " is already in use; stop the program that has it, or choose another port.";
        } else if (reason.contains("denied")) {
            sentence = "This user may not listen on port " + address.getPort() + "; choose a port above 1023.";
        } else {
            sentence = "Cannot listen on " + address.getHostString() + " port " + address.getPort()
                    + "; choose an address of this machine and a free port.";
        }
        BindException explained = new BindException(sentence);
        explained.initCause(cause);
        return explained;
    }

    private void runLogged(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException bug) {
            log.write("error", bug);
        }
    }

    private final class Wiring implements Gateway.Services {
        private final @Nullable SSLContext fixedTls;

        Wiring(@Nullable SSLContext fixedTls) {
            this.fixedTls = fixedTls;
        }

        @Override
        public @Nullable SSLContext tls() {
            return certificate == null ? fixedTls : certificate.current();
        }

        @Override
        public void reachedAt(InetAddress address) {
            udp.reachedAt(address);
        }

        @Override
        public void signalled(Connection connection, String text) {
            router.receive(connection, text);
        }

        @Override
        public void relayed(Connection connection, ByteBuffer datagram) {
            relay.receiveOverTcp(connection, datagram);
        }

        @Override
        public void ponged(Connection connection) {
            relay.ponged(connection);
        }

        @Override
        public void closed(Connection connection, String why) {
            router.closed(connection, why);
        }
    }
}
