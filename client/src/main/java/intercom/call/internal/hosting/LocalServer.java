package intercom.call.internal.hosting;

import intercom.call.Phone;
import intercom.internal.network.NetworkCards;
import intercom.net.Exchange;
import intercom.net.ServerAddress;
import intercom.secure.Identity;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import intercom.settings.Account;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** The server that runs inside the app when none is set, with its {@link EchoPeer}. */
public final class LocalServer implements AutoCloseable {
    private final SignalingServer server;
    private final EchoPeer echo = new EchoPeer();
    private final boolean hosting;
    private volatile List<String> hostAddresses = List.of();

    /** @throws IOException if the port is taken, as it is by another window's server */
    public LocalServer(int port, Account account, Identity identity) throws IOException {
        ServerOptions options = ServerOptions.on(
                account.hosting()
                        ? new InetSocketAddress(port)
                        : new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        String password = account.password().isEmpty() ? null : account.password();
        server = SignalingServer.start(password == null ? options : options.withPassword(password), event -> {});
        hosting = account.hosting();
        renewHostAddresses();
        echo.register(new Exchange.Options(address(), Phone.ECHO, password, identity, 0, account.hosting()));
    }

    public ServerAddress address() {
        return ServerAddress.loopback(server.port());
    }

    public EchoPeer echo() {
        return echo;
    }

    /** Where others can join, if they may. */
    public List<String> hostAddresses() {
        return hostAddresses;
    }

    /** Follows this machine to another network. It may block. */
    public void renewHostAddresses() {
        hostAddresses = hosting
                ? HostAddresses.of(NetworkCards.MACHINE.list()).stream()
                        .map(host -> host + ":" + server.port())
                        .toList()
                : List.of();
    }

    @Override
    public void close() {
        echo.close();
        server.close();
    }
}
