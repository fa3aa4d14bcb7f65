package intercom.remote.internal.phones;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.system.Claim;
import intercom.internal.threads.EventLoop;
import intercom.media.MediaSettings;
import intercom.remote.internal.http.WebServer;
import intercom.remote.internal.tls.HostCertificate;
import intercom.remote.internal.tls.ListenAddress;
import intercom.remote.internal.tls.OwnCertificate;
import intercom.settings.Account;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves the page, and runs a peer for each phone that has it open. Any thread may use it. */
public final class PhoneHost implements AutoCloseable {
    private static final Duration BETWEEN_REVIEWS = Duration.ofMillis(500);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(15);

    /**
     * The host's name and server, and what each phone begins with.
     *
     * @param maxLegs of all phones together
     */
    public record Home(Account account, MediaSettings media, int udpPort, int maxLegs) {
        /** Many more would take the memory that the host's own calls need. */
        private static final int MAX_LEGS = 200;

        public Home(Account account, MediaSettings media, int udpPort) {
            this(account, media, udpPort, MAX_LEGS);
        }
    }

    /**
     * What there is to show of the host.
     *
     * @param link the one that is on offer; a new one follows when a phone has used it
     * @param fingerprint of the certificate, if the host has made that
     * @param missesServer whether a phone cannot reach the server
     */
    public record View(
            Optional<PhoneBook.Link> link, List<Listed> phones, Optional<String> fingerprint, boolean missesServer) {}

    /** A phone that has joined. It is {@code here} while its page is connected. */
    public record Listed(String name, boolean here) {}

    private final EventLoop loop = new EventLoop("pages");
    private final EventLoop worker = new EventLoop("phones");
    private final PageSettings settings;
    private final PhoneBook book;
    private final Claim claim;
    private final RunningPhones phones;
    private final Consumer<View> viewer;
    private @Nullable WebServer web;
    private int port;
    private Optional<String> fingerprint = Optional.empty();
    private Optional<PhoneBook.Link> link = Optional.empty();
    private @Nullable View shown;

    /**
     * {@code viewer} and {@code news} are told of each change, and must not block.
     *
     * @throws IOException with a sentence for the user
     */
    public PhoneHost(
            Path folder,
            PageSettings settings,
            OwnCertificate own,
            Supplier<Home> home,
            Consumer<View> viewer,
            Consumer<Message> news)
            throws IOException {
        this.settings = settings;
        this.viewer = viewer;
        Set<String> told = ConcurrentHashMap.newKeySet();
        book = new PhoneBook(folder, Instant::now, problem -> {
            if (told.add(problem)) {
                news.accept(MessageCode.STORAGE_FAILED.with(problem));
            }
        });
        claim = book.claimForHost()
                .orElseThrow(() -> new IOException("Another Intercom already lets the phones of " + folder + " join."));
        phones = new RunningPhones(book, home, loop, news);
        try {
            serve(folder, own, home);
        } catch (IOException e) {
            close();
            throw e;
        }
        var unused = worker.every(BETWEEN_REVIEWS, this::review);
    }

    public void offerLink() {
        worker.execute(() -> {
            renewLink();
            review();
        });
    }

    private void serve(Path folder, OwnCertificate own, Supplier<Home> home) throws IOException {
        Optional<HostCertificate> certificate = Optional.empty();
        if (!settings.behindProxy()) {
            List<String> hosts = Stream.concat(
                            settings.publicUrl().map(URI::getHost).stream(),
                            ListenAddress.hostsOf(settings.address()).stream())
                    .toList();
            certificate = Optional.of(HostCertificate.of(folder, own, hosts, Instant.now()));
            certificate.get().renewOn(worker);
            fingerprint = certificate.get().fingerprint();
        }
        PageRoutes routes = new PageRoutes(
                book,
                phones,
                home,
                settings.publicUrl(),
                certificate.flatMap(HostCertificate::authority),
                loop,
                worker);
        WebServer server = new WebServer("page-http", routes::handle);
        web = server;
        port = server.listen(settings.address(), certificate.map(HostCertificate::served));
        server.start();
        book.setUrl(url());
    }

    private String url() {
        return settings.url().isEmpty()
                ? "https://" + ListenAddress.hostsOf(settings.address()).get(0) + ":" + port + "/"
                : settings.url();
    }

    /** This machine may be on another network by now. */
    private void renewLink() {
        book.setUrl(url());
        link = Optional.of(book.newLink());
    }

    private void review() {
        phones.review();
        if (link.isPresent() && !book.isOpen(link.get().ticket())) {
            boolean used = Instant.now().isBefore(link.get().expires());
            link = Optional.empty();
            if (used) {
                renewLink();
            }
        }
        View view = new View(
                link,
                book.phones().stream()
                        .map(phone -> new Listed(phone.name(), phones.isHere(phone.id())))
                        .toList(),
                fingerprint,
                phones.missesServer());
        if (!view.equals(shown)) {
            shown = view;
            viewer.accept(view);
        }
    }

    /** Hangs up every phone's calls, and closes the links that are still open. */
    @Override
    public void close() {
        worker.execute(() -> {
            link = Optional.empty();
            phones.close();
            book.closeLinks();
        });
        worker.awaitTasks(CLOSE_PATIENCE);
        worker.stop();
        Optional.ofNullable(web).ifPresent(WebServer::close);
        loop.stop();
        claim.close();
    }
}
