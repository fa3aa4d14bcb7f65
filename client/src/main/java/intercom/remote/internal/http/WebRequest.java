package intercom.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.threads.EventLoop;
import intercom.remote.internal.command.Reply;
import intercom.remote.internal.state.StateFeed;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;

/** One request. It is answered once, from any thread. */
public final class WebRequest {
    private static final String JSON = "application/json";

    private final Request request;
    private final Response response;
    private final Callback done;
    private final ServerWebSocketContainer sockets;

    WebRequest(Request request, Response response, Callback done, ServerWebSocketContainer sockets) {
        this.request = request;
        this.response = response;
        this.done = done;
        this.sockets = sockets;
        setHeader("Cache-Control", "no-store");
        setHeader("X-Content-Type-Options", "nosniff");
    }

    /** Such as {@code GET /v1/state}. */
    public String route() {
        return request.getMethod() + " " + path();
    }

    public String path() {
        return Request.getPathInContext(request);
    }

    /** The name under which the client has asked for us, without the port. */
    public String host() {
        return Request.getServerName(request).toLowerCase(Locale.ROOT);
    }

    public boolean isSecure() {
        return request.isSecure();
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeaders().get(name));
    }

    /** As it is written, without decoding. */
    public Optional<String> query(String name) {
        return Stream.ofNullable(request.getHttpURI().getQuery())
                .flatMap(query -> Stream.of(query.split("&", -1)))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> pair.substring(name.length() + 1))
                .findFirst();
    }

    public Optional<String> cookie(String name) {
        return Request.getCookies(request).stream()
                .filter(cookie -> cookie.getName().equals(name))
                .map(HttpCookie::getValue)
                .findFirst();
    }

    public void setHeader(String name, String value) {
        response.getHeaders().put(name, value);
    }

    /** Gives the body to {@code reader}, or refuses one that is too long or not UTF-8. */
    public void readText(int maxBytes, Consumer<String> reader) {
        Content.Source.asByteArrayAsync(request, maxBytes, new Promise.Invocable<>() {
            @Override
            public void succeeded(byte[] body) {
                try {
                    reader.accept(
                            UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString());
                } catch (CharacterCodingException e) {
                    refuse(400, "the body is not text in UTF-8");
                }
            }

            @Override
            public void failed(Throwable cause) {
                refuse(400, "the body is longer than " + maxBytes + " bytes, or did not arrive whole");
            }
        });
    }

    public void refuse(int status, String reason) {
        reply(status, Reply.refusal("", status, reason));
    }

    public void reply(int status, Object json) {
        reply(status, JSON, (WebJson.write(json) + "\n").getBytes(UTF_8));
    }

    public void reply(int status, String type, byte[] body) {
        response.setStatus(status);
        setHeader("Content-Type", type);
        response.write(true, ByteBuffer.wrap(body), done);
    }

    /** Answers with server-sent events, for as long as the client stays. */
    public void stream(StateFeed feed, EventLoop loop) {
        setHeader("Content-Type", "text/event-stream");
        new EventStream(response, done).start(feed, loop);
    }

    public void upgrade(Console console) {
        boolean upgraded = sockets.upgrade(
                (asked, answer, unused) -> {
                    // Compressing would cost every packet of sound time, for nothing.
                    answer.setExtensions(List.of());
                    return console;
                },
                request,
                response,
                done);
        if (!upgraded) {
            refuse(400, "this route takes only a WebSocket");
        }
    }
}
