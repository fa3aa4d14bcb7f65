package intercom.remote.internal.http;

import static java.util.Objects.requireNonNull;

import intercom.internal.threads.EventLoop;
import intercom.remote.internal.command.Controller;
import intercom.remote.internal.state.StateFeed;
import intercom.remote.internal.state.Subscriber;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;

/**
 * A WebSocket that takes lines, and gives their replies, the state and the news. Keys that it holds are released when it
 * closes or falls silent.
 */
public final class Console implements Session.Listener.AutoDemanding {
    public static final int REFUSED = StatusCode.POLICY_VIOLATION;

    private static final Duration BETWEEN_PINGS = Duration.ofSeconds(1);
    private static final long LONGEST_SILENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** Whoever has let the connection in. No method may block. */
    public interface Owner {
        /** It should {@link #serve} or {@link #close} the console. */
        void opened(Console console);

        /** An IllegalArgumentException ends the connection, and its message is told as the cause. */
        default void received(ByteBuffer packet) {
            throw new IllegalArgumentException("send lines as text");
        }

        /** {@code meant} is whether the other end has said goodbye. */
        default void closed(Console console, boolean meant) {}
    }

    private final Owner owner;
    private final EventLoop loop;
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile @Nullable Session session;
    private volatile Consumer<String> lines = line -> {};
    private volatile boolean sendsPackets;
    private volatile long heardNanos = System.nanoTime();

    public Console(Owner owner, EventLoop loop) {
        this.owner = owner;
        this.loop = loop;
    }

    public void serve(StateFeed feed, Controller controller) {
        CompletableFuture<Subscriber> subscribed = new CompletableFuture<>();
        // Before the snapshot goes out, as a line may answer that at once.
        lines = line -> {
            var unused = controller.run(line).thenAcceptBoth(subscribed, (reply, to) -> to.post(reply));
        };
        subscribed.complete(feed.subscribe(new Subscriber.Outlet() {
            @Override
            public void send(List<Object> messages, Runnable sent) {
                messages.subList(0, messages.size() - 1).forEach(Console.this::send);
                write(messages.get(messages.size() - 1), Callback.from(sent, failure -> drop()));
            }

            @Override
            public void overflow() {
                drop();
            }
        }));
        var unused = closed.thenRun(() -> {
            subscribed.join().close();
            controller.close();
        });
    }

    public void send(Object message) {
        write(message, Callback.from(() -> {}, failure -> drop()));
    }

    public void sendPacket(ByteBuffer packet) {
        session().sendBinary(packet, Callback.from(() -> {}, failure -> drop()));
    }

    /** Its lines count no more from now on, whatever the other end does. */
    public void close(int code, String reason) {
        closed.complete(null);
        session().close(code, reason, Callback.NOOP);
        loop.after(BETWEEN_PINGS, this::drop);
    }

    @Override
    public void onWebSocketOpen(Session opened) {
        session = opened;
        Future<?> pings = loop.every(BETWEEN_PINGS, this::ping);
        var unused = closed.thenRun(() -> pings.cancel(false));
        owner.opened(this);
    }

    @Override
    public void onWebSocketText(String line) {
        heardNanos = System.nanoTime();
        if (!closed.isDone()) {
            lines.accept(line);
        }
    }

    @Override
    public void onWebSocketBinary(ByteBuffer packet, Callback taken) {
        heardNanos = System.nanoTime();
        sendsPackets = true;
        try {
            if (!closed.isDone()) {
                owner.received(packet);
            }
        } catch (IllegalArgumentException e) {
            close(REFUSED, String.valueOf(e.getMessage()));
        } finally {
            taken.succeed();
        }
    }

    @Override
    public void onWebSocketPong(ByteBuffer payload) {
        // A browser answers pings also for a page that it has frozen.
        if (!sendsPackets) {
            heardNanos = System.nanoTime();
        }
    }

    /** Jetty would log each broken connection. Its close follows. */
    @Override
    public void onWebSocketError(Throwable cause) {}

    @Override
    public void onWebSocketClose(int code, @Nullable String reason, Callback taken) {
        closed.complete(null);
        owner.closed(this, code == StatusCode.NORMAL || code == StatusCode.SHUTDOWN);
        taken.succeed();
    }

    private void ping() {
        long silentNanos = System.nanoTime() - heardNanos;
        if (silentNanos > LONGEST_SILENCE_NANOS) {
            drop();
        } else if (silentNanos > BETWEEN_PINGS.toNanos() / 2) {
            session().sendPing(ByteBuffer.allocate(0), Callback.NOOP);
        }
    }

    private void write(Object message, Callback written) {
        session().sendText(WebJson.write(message), written);
    }

    private void drop() {
        closed.complete(null);
        session().disconnect();
    }

    private Session session() {
        return requireNonNull(session);
    }
}
