package intercom.call.internal.hosting;

import intercom.net.ServerAddress;
import intercom.secure.Identity;
import intercom.settings.Account;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The server on this machine, for a program that has no phone of its own to start it. With a server set, it does nothing. */
public final class SpareServer implements AutoCloseable {
    private final Account account;
    private final Identity identity;
    private @Nullable LocalServer server;

    /** The identity is for its echo. */
    public SpareServer(Account account, Identity identity) {
        this.identity = identity;
        this.account = account;
        tick(true);
    }

    /** Call it ten times a second. {@code missed} says that the server is out of reach, so whoever ran it may have stopped. */
    public void tick(boolean missed) {
        if (server != null) {
            server.echo().tick(System.nanoTime());
        } else if (missed && account.server().isEmpty()) {
            try {
                server = new LocalServer(ServerAddress.DEFAULT_PORT, account, identity);
            } catch (IOException portTaken) {
                // Most likely by a window's server. If not, connecting to the port says so.
            }
        }
    }

    @Override
    public void close() {
        Optional.ofNullable(server).ifPresent(LocalServer::close);
    }
}
