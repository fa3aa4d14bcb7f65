package intercom.remote.internal.phones;

import intercom.call.Phone;
import intercom.internal.threads.EventLoop;
import intercom.net.ConnectionState;
import intercom.remote.internal.http.Console;
import intercom.remote.internal.http.WebRequest;
import intercom.remote.internal.phones.Pairings.Paired;
import intercom.remote.internal.tls.HostCertificate;
import intercom.signal.Names;
import intercom.signal.TokenBucket;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a phone's browser may ask for: the page's files, the certificate, to join, and its connection. */
final class PageRoutes {
    private static final int MAX_BODY_BYTES = 1000;
    private static final Pattern FILE = Pattern.compile("/([a-z-]+\\.(?<kind>html|css|js|svg))?");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** Browsers keep a cookie for at most this long. Each visit renews it. */
    private static final Duration REMEMBERED = Duration.ofDays(400);

    private final PhoneBook book;
    private final RunningPhones phones;
    private final Supplier<PhoneHost.Home> home;
    private final Optional<URI> publicUrl;
    private final Optional<Path> authority;
    private final EventLoop loop;
    private final Executor worker;

    /** Each request to join waits for the worker and the disk, whoever sends it. */
    private final TokenBucket joins = new TokenBucket(200, 50, System.nanoTime());

    /** A browser gives a cookie to every port of a host, and one machine may run two hosts. */
    private final String cookie;

    PageRoutes(
            PhoneBook book,
            RunningPhones phones,
            Supplier<PhoneHost.Home> home,
            Optional<URI> publicUrl,
            Optional<Path> authority,
            EventLoop loop,
            Executor worker) {
        this.book = book;
        this.phones = phones;
        this.home = home;
        this.publicUrl = publicUrl;
        this.authority = authority;
        this.loop = loop;
        this.worker = worker;
        cookie = "__Host-intercom-" + book.label();
    }

    void handle(WebRequest request) {
        request.setHeader(
                "Content-Security-Policy",
                "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
        if (!isOurs(request.host())) {
            request.refuse(403, "This host serves no page under that name.");
        } else if (request.path().startsWith("/v1/") && !comesFromPage(request)) {
            request.refuse(403, "Only the host's own page can ask for this.");
        } else {
            switch (request.route()) {
                case "GET /v1/socket" ->
                    request.upgrade(new Console(new PageSocket(known(request).map(Paired::id), phones, worker), loop));
                case "POST /v1/link" -> onWorker(request, this::checkLink);
                case "POST /v1/join" -> onWorker(request, body -> join(request, body));
                case "POST /v1/name" -> onWorker(request, name -> rename(request, name));
                case "GET /certificate.crt" -> certificate(request);
                default -> file(request);
            }
        }
    }

    /** Anybody can have a name of theirs resolve to this machine. */
    private boolean isOurs(String host) {
        return HostCertificate.isAddress(host)
                || host.equals("localhost")
                || publicUrl.filter(url -> url.getHost().equalsIgnoreCase(host)).isPresent();
    }

    /** A browser would send the cookie also for a page on another port of this machine. */
    private boolean comesFromPage(WebRequest request) {
        String origin = request.header("Origin").orElse("");
        return Stream.concat(request.header("Host").stream(), publicUrl.map(URI::getAuthority).stream())
                .anyMatch(own -> origin.equalsIgnoreCase("https://" + own.replaceFirst(":443$", "")));
    }

    private Optional<Paired> known(WebRequest request) {
        return request.cookie(cookie).flatMap(book::find);
    }

    /** The action refuses by throwing IllegalArgumentException. */
    private void onWorker(WebRequest request, Consumer<String> action) {
        synchronized (joins) {
            if (!joins.take(1, System.nanoTime())) {
                request.refuse(429, "Too many phones are trying to join; wait a moment.");
                return;
            }
        }
        request.readText(
                MAX_BODY_BYTES,
                body -> worker.execute(() -> {
                    try {
                        action.accept(body);
                        request.reply(200, Map.of("host", home.get().account().name()));
                    } catch (IllegalArgumentException e) {
                        request.refuse(400, String.valueOf(e.getMessage()));
                    }
                }));
    }

    private void checkLink(String ticket) {
        book.sync();
        if (!book.isOpen(ticket)) {
            throw new IllegalArgumentException(PhoneBook.LINK_CLOSED);
        }
    }

    /** The body is the link's secret, a space, and the name. */
    private void join(WebRequest request, String body) {
        String[] words = body.split(" ", 2);
        checkLink(words[0]);
        remember(request, book.pair(words[0], unreserved(words.length > 1 ? words[1] : "")));
    }

    /** Otherwise the host's list would say nothing of who is who. */
    private void rename(WebRequest request, String name) {
        Paired phone = known(request)
                .filter(own -> phones.connectionOf(own.id()).orElse(null) instanceof ConnectionState.Failed)
                .orElseThrow(() ->
                        new IllegalArgumentException("A phone can change its name only when the server refuses it."));
        book.rename(phone, unreserved(name));
        phones.review();
    }

    private String unreserved(String typed) {
        String name = Names.clean(typed);
        if (Names.same(name, Phone.ECHO)
                || Names.same(name, home.get().account().name())) {
            throw new IllegalArgumentException("The name " + name + " is the host's; choose another.");
        }
        return name;
    }

    private void remember(WebRequest request, String secret) {
        request.setHeader(
                "Set-Cookie",
                cookie + "=" + secret + "; Max-Age=" + REMEMBERED.toSeconds()
                        + "; Path=/; Secure; HttpOnly; SameSite=Strict");
    }

    private void certificate(WebRequest request) {
        try {
            request.reply(
                    200, "application/x-x509-ca-cert", Files.readAllBytes(authority.orElseThrow(IOException::new)));
        } catch (IOException none) {
            request.refuse(404, "This host has not made its certificate itself, so there is none to install.");
        }
    }

    private void file(WebRequest request) {
        Matcher name = FILE.matcher(request.path());
        boolean isPage = request.path().equals("/");
        try (InputStream content = request.route().startsWith("GET ") && name.matches()
                ? PageRoutes.class.getResourceAsStream("/intercom/page" + (isPage ? "/index.html" : request.path()))
                : null) {
            if (content == null) {
                request.refuse(404, "There is no such page.");
                return;
            } else if (isPage && known(request).isPresent()) {
                remember(request, request.cookie(cookie).orElseThrow());
            }
            request.reply(
                    200, TYPES.get(isPage ? "html" : name.group("kind")) + "; charset=utf-8", content.readAllBytes());
        } catch (IOException e) {
            request.refuse(500, "This copy of Intercom is damaged.");
        }
    }
}
