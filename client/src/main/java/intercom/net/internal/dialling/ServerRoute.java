package intercom.net.internal.dialling;

import intercom.net.ServerAddress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** The way by which a server was reached, so that a second connection need not search again. */
public final class ServerRoute {
    final ServerAddress server;
    final InetSocketAddress firstHop;
    final @Nullable HttpProxy proxy;
    private final @Nullable InetAddress serverAddress;

    ServerRoute(
            ServerAddress server,
            InetSocketAddress firstHop,
            @Nullable HttpProxy proxy,
            @Nullable InetAddress serverAddress) {
        this.server = server;
        this.firstHop = firstHop;
        this.proxy = proxy;
        this.serverAddress = serverAddress;
    }

    public ServerAddress server() {
        return server;
    }

    /** Unresolved if only the proxy knows the server's host. */
    public InetSocketAddress udpAddress(int port) {
        return serverAddress == null
                ? InetSocketAddress.createUnresolved(server.host(), port)
                : new InetSocketAddress(serverAddress, port);
    }
}
