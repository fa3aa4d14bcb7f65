package intercom.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.threads.EventLoop;
import intercom.remote.internal.state.StateFeed;
import intercom.remote.internal.state.Subscriber;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A subscriber's messages as server-sent events. */
final class EventStream implements Subscriber.Outlet {
    /** Only a write finds out that the client has gone. */
    private static final Duration BETWEEN_HEARTBEATS = Duration.ofSeconds(2);

    private static final Object HEARTBEAT = new Object();

    private final Response response;
    private final Callback done;
    private final CompletableFuture<Throwable> end = new CompletableFuture<>();

    EventStream(Response response, Callback done) {
        this.response = response;
        this.done = done;
    }

    void start(StateFeed feed, EventLoop loop) {
        Subscriber subscriber = feed.subscribe(this);
        Future<?> heartbeats = loop.every(BETWEEN_HEARTBEATS, () -> subscriber.post(HEARTBEAT));
        var unused = end.thenAccept(cause -> {
            heartbeats.cancel(false);
            subscriber.close();
            done.failed(cause);
        });
    }

    @Override
    public void send(List<Object> messages, Runnable sent) {
        String events = messages.stream()
                .map(message -> message.equals(HEARTBEAT) ? ":\n\n" : "data: " + WebJson.write(message) + "\n\n")
                .collect(Collectors.joining());
        response.write(false, ByteBuffer.wrap(events.getBytes(UTF_8)), Callback.from(sent, end::complete));
    }

    @Override
    public void overflow() {
        end.complete(new IOException("The client reads too slowly"));
    }
}
