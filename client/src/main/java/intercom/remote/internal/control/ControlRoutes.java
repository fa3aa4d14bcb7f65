package intercom.remote.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Result;
import intercom.call.internal.lines.CommandLines;
import intercom.internal.threads.EventLoop;
import intercom.remote.internal.command.Controller;
import intercom.remote.internal.http.Console;
import intercom.remote.internal.http.WebRequest;
import intercom.remote.internal.state.StateFeed;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Who may use control, and its routes. docs/reference/openapi.json describes them. */
final class ControlRoutes implements AutoCloseable {
    static final String STATE = "/v1/state";
    static final String COMMAND = "/v1/command";

    /** A request leaves no connection whose end would release a key. */
    static final Duration LONGEST_HOLD = Duration.ofSeconds(30);

    private static final String SOCKET = "/v1/socket";
    private static final int MAX_FOLLOWERS = 32;
    private static final Controller.Rights RIGHTS = new Controller.Rights(word -> true, 1000, 200);
    private static final Set<String> THIS_MACHINE = Set.of(ControlServer.LOOPBACK, "localhost");

    /** Room for a byte-order mark and a line end. */
    private static final int MAX_BODY_BYTES = CommandLines.MAX_BYTES + 5;

    static final Map<String, BiConsumer<ControlRoutes, WebRequest>> ROUTES = Map.of(
            "GET " + STATE,
            ControlRoutes::state,
            "POST " + COMMAND,
            ControlRoutes::command,
            "GET /v1/events",
            ControlRoutes::events,
            "GET " + SOCKET,
            ControlRoutes::socket);

    private final byte[] token;
    private final StateFeed feed;
    private final Function<Command, CompletableFuture<Result>> phone;
    private final EventLoop loop;
    private final Controller requests;

    ControlRoutes(String token, StateFeed feed, Function<Command, CompletableFuture<Result>> phone, EventLoop loop) {
        this.token = token.getBytes(UTF_8);
        this.feed = feed;
        this.phone = phone;
        this.loop = loop;
        requests = new Controller(phone, RIGHTS);
        var unused = loop.every(Duration.ofSeconds(1), () -> requests.releaseKeysHeldFor(LONGEST_HOLD));
    }

    void handle(WebRequest request) {
        BiConsumer<ControlRoutes, WebRequest> route = ROUTES.get(request.route());
        if (!hasToken(request)) {
            request.setHeader("WWW-Authenticate", "Bearer");
            request.refuse(
                    401, "send 'Authorization: Bearer TOKEN', with the token in control.token in the settings folder");
        } else if (request.header("Origin").isPresent()
                || !(request.isSecure() || THIS_MACHINE.contains(request.host()))) {
            // A page may have its own name resolve to this machine.
            request.refuse(403, "a web page cannot use control; send no Origin, and ask for 127.0.0.1");
        } else if (route != null) {
            route.accept(this, request);
        } else {
            ROUTES.keySet().stream()
                    .filter(known -> known.endsWith(" " + request.path()))
                    .map(known -> known.substring(0, known.indexOf(' ')))
                    .findFirst()
                    .ifPresentOrElse(
                            method -> {
                                request.setHeader("Allow", method);
                                request.refuse(405, "this route takes " + method);
                            },
                            () -> request.refuse(404, "the routes are " + new TreeSet<>(ROUTES.keySet())));
        }
    }

    /** Many clients of WebSockets cannot set a header. */
    private boolean hasToken(WebRequest request) {
        return request.header("Authorization")
                .filter(value -> value.matches("(?i)bearer +\\S+"))
                .map(value -> value.substring(value.lastIndexOf(' ') + 1))
                .or(() -> request.query("token").filter(any -> request.path().equals(SOCKET)))
                .filter(given -> MessageDigest.isEqual(given.getBytes(UTF_8), token))
                .isPresent();
    }

    private void state(WebRequest request) {
        request.reply(200, feed.status());
    }

    private void command(WebRequest request) {
        request.readText(MAX_BODY_BYTES, line -> {
            var unused = requests.run(line).thenAccept(reply -> request.reply(reply.status(), reply));
        });
    }

    private void events(WebRequest request) {
        if (hasRoomFor(request)) {
            request.stream(feed, loop);
        }
    }

    private void socket(WebRequest request) {
        if (hasRoomFor(request)) {
            request.upgrade(new Console(console -> console.serve(feed, new Controller(phone, RIGHTS)), loop));
        }
    }

    private boolean hasRoomFor(WebRequest request) {
        boolean full = feed.subscribers() >= MAX_FOLLOWERS;
        if (full) {
            request.refuse(503, "at most " + MAX_FOLLOWERS + " controllers can follow the state at once");
        }
        return !full;
    }

    @Override
    public void close() {
        requests.close();
    }
}
