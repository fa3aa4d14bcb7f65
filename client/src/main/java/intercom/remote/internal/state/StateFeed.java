package intercom.remote.internal.state;

import intercom.call.Phone;
import intercom.call.internal.control.Asides;
import intercom.call.internal.control.PhoneControl;
import intercom.internal.message.Message;
import intercom.internal.threads.EventLoop;
import intercom.net.ConnectionState;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.Job;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Follows one phone, and keeps any number of {@link Subscriber}s in step with it. */
public final class StateFeed implements AutoCloseable {
    /** The figures and the microphone change without a snapshot. */
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

    private final Phone phone;
    private final EventLoop loop;
    private final Set<Subscriber> subscribers = new CopyOnWriteArraySet<>();
    private final AtomicBoolean due = new AtomicBoolean();
    private final Future<?> looks;
    private volatile PhoneControl.Snapshot latest;

    public StateFeed(Phone phone, EventLoop loop) {
        this.phone = phone;
        this.loop = loop;
        latest = new PhoneControl.Snapshot(phone.state(), List.of(), Asides.NONE, List.of());
        phone.control().follow(this::changed);
        looks = loop.every(BETWEEN_LOOKS, this::push);
    }

    /** Why the server is out of reach, if it is. */
    public static Optional<String> problemOf(ConnectionState connection) {
        if (connection instanceof ConnectionState.Failed failed) {
            return Optional.of(failed.message());
        }
        return connection instanceof ConnectionState.Retrying retrying
                ? Optional.of(retrying.message())
                : Optional.empty();
    }

    /** It shows the effect of every command that has had its result. */
    public Status status() {
        return StatusWriter.of(phone, latest);
    }

    public Subscriber subscribe(Subscriber.Outlet outlet) {
        Subscriber subscriber = new Subscriber(outlet, this::pushSoon, subscribers::remove);
        subscribers.add(subscriber);
        pushSoon();
        return subscriber;
    }

    public int subscribers() {
        return subscribers.size();
    }

    private void changed(PhoneControl.Snapshot snapshot) {
        latest = snapshot;
        Stream<Message> ends = snapshot.groups().stream()
                .filter(group -> group.job() == Job.TALK)
                .flatMap(group -> group.network().end().stream())
                .map(Ending::message);
        Stream.concat(snapshot.news().stream(), ends)
                .map(Push.News::of)
                .forEach(news -> subscribers.forEach(subscriber -> subscriber.post(news)));
        pushSoon();
    }

    private void pushSoon() {
        if (!subscribers.isEmpty() && due.compareAndSet(false, true)) {
            loop.execute(this::push);
        }
    }

    private void push() {
        due.set(false);
        subscribers.forEach(subscriber -> subscriber.catchUp(this::status));
    }

    @Override
    public void close() {
        looks.cancel(false);
        subscribers.clear();
    }
}
