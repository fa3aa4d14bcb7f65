package intercom.remote.internal.state;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What one connection has been told. Nothing more is sent while a write is under way, and the next one brings it straight
 * to the present state. So a slow reader skips states, but is never left with a wrong one.
 */
public final class Subscriber implements AutoCloseable {
    public static final int MAX_WAITING = 200;

    private static final List<RecordComponent> FIELDS = List.of(Status.class.getRecordComponents());

    /** A connection. Neither method may block. */
    public interface Outlet {
        void send(List<Object> messages, Runnable sent);

        /** It has left too many messages unread, and should end. */
        void overflow();
    }

    private final Outlet outlet;
    private final Runnable wake;
    private final Consumer<Subscriber> leave;
    private final BlockingQueue<Object> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final Map<String, Object> told = new HashMap<>();
    private volatile boolean sending;
    private volatile boolean missed;

    Subscriber(Outlet outlet, Runnable wake, Consumer<Subscriber> leave) {
        this.outlet = outlet;
        this.wake = wake;
        this.leave = leave;
    }

    /** The message follows a state that is at least as new as it is. */
    public void post(Object message) {
        if (waiting.offer(message)) {
            wake.run();
        } else {
            close();
            outlet.overflow();
        }
    }

    /** Only for the feed's thread. */
    void catchUp(Supplier<Status> present) {
        missed = true;
        if (sending) {
            return;
        }
        missed = false;
        List<Object> messages = new ArrayList<>();
        waiting.drainTo(messages);
        String type = told.isEmpty() ? "snapshot" : "change";
        Map<String, Object> changes = takeChanges(present.get());
        if (!changes.isEmpty()) {
            messages.add(0, new Push.State(type, changes));
        }
        if (!messages.isEmpty()) {
            sending = true;
            outlet.send(messages, this::sent);
        }
    }

    private void sent() {
        sending = false;
        if (missed) {
            wake.run();
        }
    }

    private Map<String, Object> takeChanges(Status status) {
        Map<String, Object> changes = new LinkedHashMap<>();
        for (RecordComponent field : FIELDS) {
            try {
                Object value = field.getAccessor().invoke(status);
                if (!value.equals(told.put(field.getName(), value))) {
                    changes.put(field.getName(), value);
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("A public record has its accessors", e);
            }
        }
        return changes;
    }

    @Override
    public void close() {
        leave.accept(this);
    }
}
