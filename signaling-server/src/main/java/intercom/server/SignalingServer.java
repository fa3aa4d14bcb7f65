package intercom.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A running server: signalling on a TCP port, STUN and the relay on the same UDP port. Its threads are daemons. */
public final class SignalingServer implements AutoCloseable {
    private static final int ACCEPT_BACKLOG = 4096;

    private static final int FREE_PORT_ATTEMPTS = 20;

    private final ServerSocketChannel tcp;
    private final UdpSockets udp;
    private final EventLog log;
    private final Relay relay;
    private final MessageRouter router;
    private final Gateway gateway;

    private final int port;
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1, task -> daemon(task, "server-timer"), new ThreadPoolExecutor.DiscardPolicy());

    private SignalingServer(
            ServerSocketChannel tcp, UdpSockets udp, ServerOptions options, EventLog log, LongSupplier clock) {
        this.tcp = tcp;
        this.udp = udp;
        this.log = log;
        port = tcp.socket().getLocalPort();
        relay = new Relay(options.relayKbps(), clock);
        router = new MessageRouter(options, port, relay, log, clock, timer);
        gateway = new Gateway(tcp, options, router, log, clock);
    }

    /**
     * Returns once clients can connect.
     *
     * @param log takes one line per event
     * @throws BindException with a sentence for the user if the port or the address cannot be had
     */
    public static SignalingServer start(ServerOptions options, Consumer<String> log) throws IOException {
        return start(options, log, System::nanoTime);
    }

    static SignalingServer start(ServerOptions options, Consumer<String> log, LongSupplier clock) throws IOException {
        for (int attempt = 1; ; attempt++) {
            ServerSocketChannel tcp = ServerSocketChannel.open();
            UdpSockets udp = new UdpSockets();
            try {
                tcp.bind(options.address(), ACCEPT_BACKLOG);
                udp.bind(new InetSocketAddress(
                        options.address().getAddress(), tcp.socket().getLocalPort()));
                return new SignalingServer(tcp, udp, options, new EventLog(log), clock).run();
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
        timer.shutdownNow();
        try (tcp;
                udp) {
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
        gateway.startAndWait();
        daemon(this::serveUdp, "server-udp").start();
        timer.execute(this::tick);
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
        if (!tcp.isOpen() && !timer.isShutdown()) {
            gateway.failure().complete(new IOException("the listening socket was closed"));
        }
        Duration pause = FixedLimits.TICK;
        try {
            pause = gateway.tick() > FixedLimits.FEW_CONNECTIONS ? FixedLimits.TICK : FixedLimits.SLOW_TICK;
            router.tick();
            relay.tick();
        } catch (RuntimeException e) {
            log.write("error", e); // Thrown further, it would silently stop every time-out.
        }
        var unused = timer.schedule(this::tick, pause.toMillis(), TimeUnit.MILLISECONDS);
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

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
