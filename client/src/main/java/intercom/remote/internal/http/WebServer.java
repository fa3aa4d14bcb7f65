package intercom.remote.internal.http;

import intercom.internal.threads.Daemons;
import intercom.server.internal.tls.RenewedCertificate;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.ExecutorThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.slf4j.LoggerFactory;

/** Listens on one or more ports, and gives each request to a handler that must not block. */
public final class WebServer implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 256;
    private static final int MAX_MESSAGE_BYTES = 8192;

    /** More than a {@code Subscriber} and a phone's sound together may have waiting. */
    private static final int MAX_UNSENT_MESSAGES = 512;

    private static final Duration IDLE = Duration.ofSeconds(15);
    private static final int THREADS = 8;

    private final Server server;
    private final ServerWebSocketContainer sockets;

    public WebServer(String name, Consumer<WebRequest> handler) {
        ExecutorThreadPool threads = new ExecutorThreadPool((ThreadPoolExecutor) Daemons.pool(name, THREADS), 2);
        threads.setName(name);
        threads.setDaemon(true);
        server = new Server(threads, new ScheduledExecutorScheduler(name + "-timer", true), null);
        server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
        sockets = ServerWebSocketContainer.ensure(server);
        sockets.setMaxTextMessageSize(MAX_MESSAGE_BYTES);
        sockets.setMaxBinaryMessageSize(MAX_MESSAGE_BYTES);
        sockets.setMaxFrameSize(MAX_MESSAGE_BYTES);
        sockets.setMaxOutgoingFrames(MAX_UNSENT_MESSAGES);
        sockets.setIdleTimeout(IDLE);
        server.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback done) {
                handler.accept(new WebRequest(request, response, done, sockets));
                return true;
            }
        });
    }

    /**
     * Takes the port and returns its number. Requests wait there until {@link #start}.
     *
     * @throws IOException with a sentence for the user
     */
    public int listen(InetSocketAddress address, Optional<RenewedCertificate> certificate) throws IOException {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // A browser that has been told to accept the certificate may come under a name that is not in it.
        http.addCustomizer(new SecureRequestCustomizer(false));
        ServerConnector connector = new ServerConnector(
                server,
                0,
                1,
                AbstractConnectionFactory.getFactories(
                        certificate.map(WebServer::tls).orElse(null), new HttpConnectionFactory(http)));
        connector.setHost(
                address.getAddress().isAnyLocalAddress()
                        ? null
                        : address.getAddress().getHostAddress());
        connector.setPort(address.getPort());
        connector.setIdleTimeout(IDLE.toMillis());
        try {
            connector.open();
        } catch (IOException e) {
            throw new IOException(
                    "Cannot listen on port " + address.getPort() + " of " + address.getHostString()
                            + "; the port is in use or not allowed, or the address is not this machine's.",
                    e);
        }
        server.addConnector(connector);
        return connector.getLocalPort();
    }

    public void start() throws IOException {
        try {
            server.start();
        } catch (Exception e) {
            throw new IOException("The web server did not start: " + e.getMessage(), e);
        }
    }

    /** Each new connection gets the certificate as it is then. */
    private static SslContextFactory.Server tls(RenewedCertificate certificate) {
        SslContextFactory.Server tls = new SslContextFactory.Server() {
            @Override
            public SSLEngine newSSLEngine(String host, int port) {
                return newSSLEngine();
            }

            @Override
            public SSLEngine newSSLEngine() {
                SSLEngine engine = certificate.current().createSSLEngine();
                customize(engine);
                return engine;
            }
        };
        tls.setSslContext(certificate.current());
        return tls;
    }

    @Override
    public void close() {
        try {
            server.stop();
            // Stopping does not free a port that was taken for a server that never started.
            Stream.of(server.getConnectors()).map(ServerConnector.class::cast).forEach(ServerConnector::close);
        } catch (Exception e) {
            LoggerFactory.getLogger(WebServer.class).warn("The web server did not stop cleanly", e);
        }
    }
}
