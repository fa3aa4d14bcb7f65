package intercom.remote;

import static intercom.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.java_websocket.WebSocket;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.framing.Framedata;
import org.java_websocket.handshake.ServerHandshake;

/** Requests and WebSockets to one server, with the same headers on each. */
public final class WebClient {
    private final HttpClient http;
    private final String url;
    private final String[] headers;

    public WebClient(String url, String... headers) {
        this(HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(), url, headers);
    }

    private WebClient(HttpClient http, String url, String... headers) {
        this.http = http;
        this.url = url;
        this.headers = headers;
    }

    /** It checks the server's certificate and address against that authority alone. */
    public static WebClient trusting(Path authority, String url, String... headers) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        try (InputStream in = Files.newInputStream(authority)) {
            store.setCertificateEntry(
                    "host", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return new WebClient(
                HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .sslContext(tls)
                        .build(),
                url,
                headers);
    }

    public WebClient withHeaders(String... others) {
        return new WebClient(http, url, others);
    }

    public HttpResponse<String> get(String path) {
        return http.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    public HttpResponse<String> post(String path, String body) {
        return post(path, body.getBytes(UTF_8));
    }

    public HttpResponse<String> post(String path, byte[] body) {
        return http.sendAsync(
                        request(path)
                                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    public Stream<String> lines(String path) {
        return http.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body();
    }

    public Connection connect(String path) {
        Connection connection = new Connection(URI.create(url.replaceFirst("http", "ws") + path));
        for (int i = 0; i < headers.length; i += 2) {
            connection.addHeader(headers[i], headers[i + 1]);
        }
        if (url.startsWith("https")) {
            connection.setSocketFactory(http.sslContext().getSocketFactory());
        }
        connection.setDaemon(true);
        connection.connect();
        connection.opened.join();
        return connection;
    }

    public static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path));
        return headers.length == 0 ? request : request.headers(headers);
    }

    /** It knows the state only from what is pushed to it. The JDK's client may lose the reason of a close. */
    public static final class Connection extends WebSocketClient {
        public final List<JsonNode> messages = new CopyOnWriteArrayList<>();
        public final CompletableFuture<String> closed = new CompletableFuture<>();

        /** It then answers no ping, like a controller whose cable is pulled. */
        public volatile boolean deaf;

        private final CompletableFuture<Void> opened = new CompletableFuture<>();
        private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
        private volatile ObjectNode state = new ObjectMapper().createObjectNode();

        private Connection(URI url) {
            super(url);
        }

        public JsonNode state() {
            return state;
        }

        public Connection await(String what, Predicate<JsonNode> condition) {
            eventually(what, () -> condition.test(state));
            return this;
        }

        public JsonNode run(String line) throws InterruptedException {
            send(line);
            return replies.take();
        }

        @Override
        public void onOpen(ServerHandshake handshake) {
            opened.complete(null);
        }

        @Override
        public void onMessage(String text) {
            JsonNode message = json(text);
            messages.add(message);
            if (message.get("state") instanceof ObjectNode changes) {
                state = state.deepCopy().setAll(changes);
            } else if (message.has("ok")) {
                replies.add(message);
            }
        }

        @Override
        public void onWebsocketPing(WebSocket from, Framedata ping) {
            if (!deaf) {
                super.onWebsocketPing(from, ping);
            }
        }

        @Override
        public void onClose(int code, String reason, boolean remote) {
            closed.complete(code + " " + reason);
            opened.completeExceptionally(new IOException(reason));
        }

        @Override
        public void onError(Exception cause) {}
    }
}
