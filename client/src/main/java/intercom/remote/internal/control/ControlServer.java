package intercom.remote.internal.control;

import intercom.call.Phone;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Result;
import intercom.internal.system.Claim;
import intercom.internal.threads.EventLoop;
import intercom.remote.internal.http.WebServer;
import intercom.remote.internal.state.StateFeed;
import intercom.remote.internal.tls.HostCertificate;
import intercom.remote.internal.tls.ListenAddress;
import intercom.remote.internal.tls.OwnCertificate;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Serves control of one phone on loopback, and with TLS to other machines if that is asked for. */
public final class ControlServer implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";

    private final EventLoop loop = new EventLoop("control");
    private final List<String> urls = new ArrayList<>();
    private final StateFeed feed;
    private final ControlRoutes routes;
    private final WebServer web;
    private Optional<Claim> claim = Optional.empty();

    private ControlServer(Phone phone, Function<Command, CompletableFuture<Result>> commands, String token) {
        feed = new StateFeed(phone, loop);
        Function<Command, CompletableFuture<Result>> audibly = command -> {
            phone.control().send(new Command.ChimeAtOpening());
            return commands.apply(command);
        };
        routes = new ControlRoutes(token, feed, audibly, loop);
        web = new WebServer("control-http", routes::handle);
    }

    /**
     * {@code commands} is the phone's {@code submit}, or stands in front of it.
     *
     * @throws IOException with a sentence for the user
     */
    public static ControlServer start(
            Phone phone,
            Function<Command, CompletableFuture<Result>> commands,
            Path folder,
            ControlSettings settings,
            OwnCertificate own)
            throws IOException {
        ControlFiles files = new ControlFiles(folder);
        ControlServer server = new ControlServer(phone, commands, files.token());
        try {
            int port = server.web.listen(ListenAddress.of(LOOPBACK, settings.port()), Optional.empty());
            server.urls.add("http://" + LOOPBACK + ":" + port);
            if (!settings.tls().isEmpty()) {
                server.listenWithTls(ListenAddress.parse(settings.tls()), folder, own);
            }
            server.web.start();
            server.claim = files.claim(port);
            return server;
        } catch (IOException e) {
            server.close();
            throw e;
        }
    }

    /** The one on loopback comes first. */
    public List<String> urls() {
        return List.copyOf(urls);
    }

    private void listenWithTls(InetSocketAddress address, Path folder, OwnCertificate own) throws IOException {
        List<String> hosts = ListenAddress.hostsOf(address);
        HostCertificate certificate = HostCertificate.of(folder, own, hosts, Instant.now());
        urls.add("https://" + hosts.get(0) + ":" + web.listen(address, Optional.of(certificate.served())));
        certificate.renewOn(loop);
    }

    @Override
    public void close() {
        claim.ifPresent(Claim::close);
        web.close();
        routes.close();
        feed.close();
        loop.stop();
    }
}
