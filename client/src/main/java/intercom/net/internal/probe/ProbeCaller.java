package intercom.net.internal.probe;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.ServerAddress;
import intercom.net.internal.signalling.ConnectionErrors;
import intercom.net.internal.signalling.Wire;
import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One end of the trial call, under a name that is made up for it. */
final class ProbeCaller implements Wire.Listener, AutoCloseable {
    private static final long ANSWER_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** A message, or else a sentence about what went wrong. */
    private record Event(@Nullable ServerMessage message, String trouble) {}

    final String name = "doctor-" + Secrets.token().substring(0, 8);
    final Wire wire;
    private final ServerAddress server;
    private final @Nullable String password;
    private final BlockingQueue<Event> events = new ArrayBlockingQueue<>(16);

    ProbeCaller(ServerAddress server, @Nullable String password) {
        this.server = server;
        this.password = password;
        wire = new Wire(
                server,
                new ClientMessage.Register(Protocol.VERSION, name, password, null, null, Protocol.REVISION),
                this);
    }

    /** Skips other messages. The message of a failure is a sentence for the user. */
    <T extends ServerMessage> T await(Class<T> type) throws IOException, InterruptedException {
        long deadlineNanos = System.nanoTime() + ANSWER_NANOS;
        while (true) {
            Event event = events.poll(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (event == null || event.message == null) {
                throw new IOException(
                        event == null ? MessageCode.SERVER_SILENT.with(server).text() : event.trouble);
            } else if (type.isInstance(event.message)) {
                return type.cast(event.message);
            }
        }
    }

    @Override
    public void received(Wire from, ServerMessage message) {
        if (message instanceof ServerMessage.Refused refused) {
            ConnectionErrors.finalFailure(refused.code(), server, name, password)
                    .ifPresent(failed -> events.offer(new Event(null, failed.message())));
        } else if (message instanceof ServerMessage.Ended ended) {
            events.offer(new Event(null, "The server ended a trial call as " + ended.reason() + "; look in its log."));
        } else {
            events.offer(new Event(message, ""));
        }
    }

    @Override
    public void lost(Wire from, Message why) {
        events.offer(new Event(null, why.text()));
    }

    @Override
    public void close() {
        wire.close(Duration.ofSeconds(1));
    }
}
