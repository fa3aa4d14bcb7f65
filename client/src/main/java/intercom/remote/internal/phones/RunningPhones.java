package intercom.remote.internal.phones;

import intercom.audio.file.FileErrors;
import intercom.audio.internal.browser.BrowserLink;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.EventLoop;
import intercom.net.ConnectionState;
import intercom.remote.internal.http.Console;
import intercom.remote.internal.phones.Pairings.Paired;
import intercom.remote.internal.state.StateFeed;
import intercom.signal.TokenBucket;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Starts a peer when its phone's page connects, and stops it when the page has gone or the phone is removed. Only for the host's worker. */
final class RunningPhones implements AutoCloseable {
    static final int MAX_AT_ONCE = 12;

    private static final String STOPPED = "The host has stopped.";
    private static final int CONNECTIONS_AT_ONCE = 20;
    private static final int CONNECTIONS_PER_SECOND = 2;

    private final PhoneBook book;
    private final Supplier<PhoneHost.Home> home;
    private final EventLoop loop;
    private final Consumer<Message> news;
    private final Map<String, Running> running = new LinkedHashMap<>();
    private boolean closed;

    private static final class Running {
        final HostedPhone phone;
        final TokenBucket connections = new TokenBucket(CONNECTIONS_AT_ONCE, CONNECTIONS_PER_SECOND, System.nanoTime());
        Optional<Message> told = Optional.empty();

        Running(HostedPhone phone) {
            this.phone = phone;
        }
    }

    RunningPhones(PhoneBook book, Supplier<PhoneHost.Home> home, EventLoop loop, Consumer<Message> news) {
        this.book = book;
        this.home = home;
        this.loop = loop;
        this.news = news;
    }

    static void turnAway(Console console) {
        console.close(PageSocket.UNKNOWN_PHONE, "The host does not know this phone, or has removed it.");
    }

    /** Closes the console if it cannot be served. */
    Optional<BrowserLink> attach(String id, Console console) {
        review();
        Paired paired = book.withId(id).orElse(null);
        if (closed) {
            console.close(PageSocket.STOPPING, STOPPED);
        } else if (paired == null) {
            turnAway(console);
        } else if (!running.containsKey(id) && running.size() >= MAX_AT_ONCE) {
            console.close(PageSocket.FULL, "The host takes " + MAX_AT_ONCE + " phones at once, and has that many.");
        } else {
            Running own = running.computeIfAbsent(
                    id, any -> new Running(new HostedPhone(book.folderOf(id), paired.name(), home.get(), loop)));
            if (own.connections.take(1, System.nanoTime())) {
                return Optional.of(
                        own.phone.attach(console, home.get().account().name()));
            }
            console.close(Console.REFUSED, "This phone connects too often; wait a moment.");
        }
        return Optional.empty();
    }

    void detach(String id, Console console, boolean meant) {
        Optional.ofNullable(running.get(id)).ifPresent(own -> own.phone.detach(console, meant, System.nanoTime()));
    }

    boolean isHere(String id) {
        return running.containsKey(id) && running.get(id).phone.isHere();
    }

    Optional<ConnectionState> connectionOf(String id) {
        return Optional.ofNullable(running.get(id))
                .map(own -> own.phone.presence().connection());
    }

    boolean missesServer() {
        return running.values().stream()
                .anyMatch(own -> own.phone.presence().connection() instanceof ConnectionState.Retrying);
    }

    /** Brings the peers in line with the book and with the host's server. */
    void review() {
        book.sync();
        Map.copyOf(running).forEach((id, own) -> {
            Paired paired = book.withId(id).orElse(null);
            if (paired == null) {
                own.phone.dismiss(PageSocket.UNKNOWN_PHONE, "The host has removed this phone.");
                stop(id, own, MessageCode.PHONE_REMOVED);
                deleteFolderOf(id);
            } else if (own.phone.isForsaken(System.nanoTime())) {
                stop(id, own, MessageCode.PHONE_LEFT);
            } else {
                own.phone.follow(home.get().account().withName(paired.name()));
                tellOfServer(own);
            }
        });
        shedLegs(home.get().maxLegs());
    }

    /** It cannot be refused beforehand, since a room grows when others come. */
    private void shedLegs(int limit) {
        Map<HostedPhone, Integer> legs =
                running.values().stream().collect(Collectors.toMap(own -> own.phone, own -> own.phone.legs()));
        if (legs.values().stream().mapToInt(Integer::intValue).sum() > limit) {
            Collections.max(legs.entrySet(), Map.Entry.comparingByValue())
                    .getKey()
                    .endAll(MessageCode.HOST_OVERLOADED.with(limit));
        }
    }

    private void tellOfServer(Running own) {
        ConnectionState connection = own.phone.presence().connection();
        Optional<Message> now = connection instanceof ConnectionState.Online online
                ? Optional.of(MessageCode.REGISTERED.with(online.name()))
                : StateFeed.problemOf(connection).map(MessageCode.OFFLINE::with);
        if (!now.equals(own.told)) {
            own.told = now;
            now.ifPresent(news);
        }
    }

    private void stop(String id, Running own, MessageCode why) {
        running.remove(id);
        own.phone.close();
        news.accept(why.with(own.phone.presence().name()));
    }

    private void deleteFolderOf(String id) {
        try {
            book.deleteFolderOf(id);
        } catch (IOException e) {
            news.accept(MessageCode.STORAGE_FAILED.with(
                    FileErrors.writing(book.folderOf(id), e).getMessage()));
        }
    }

    @Override
    public void close() {
        closed = true;
        running.values().forEach(own -> own.phone.dismiss(PageSocket.STOPPING, STOPPED));
        running.values().forEach(own -> own.phone.close());
        running.clear();
    }
}
