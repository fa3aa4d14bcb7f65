package intercom.remote.internal.switches;

import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.EventLoop;
import intercom.media.MediaSettings;
import intercom.remote.internal.control.ControlFiles;
import intercom.remote.internal.control.ControlServer;
import intercom.remote.internal.phones.PhoneBook;
import intercom.remote.internal.phones.PhoneHost;
import intercom.settings.Account;
import intercom.settings.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Keeps control and the page for phones running as a window's switches say. Any thread may use it, and only closing blocks. */
public final class Remotes implements AutoCloseable {
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(20);

    /** How things stand. A problem is a sentence for the user, or empty. */
    public record Standing(
            List<String> controlUrls,
            String token,
            String controlProblem,
            Optional<PhoneHost.View> host,
            String phonesProblem) {
        public static final Standing IDLE = new Standing(List.of(), "", "", Optional.empty(), "");
    }

    private final EventLoop worker = new EventLoop("remotes");
    private final Phone phone;
    private final Path folder;
    private final Store<RemoteSettings> settings;
    private final List<Consumer<Standing>> listeners = new ArrayList<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private RemoteSettings applied = RemoteSettings.OFF;
    private Optional<ControlServer> control = Optional.empty();
    private Optional<PhoneHost> host = Optional.empty();
    private Optional<PhoneHost.View> hostView = Optional.empty();
    private String token = "";
    private String controlProblem = "";
    private String phonesProblem = "";
    private volatile String storageProblem = "";

    /** {@code override} changes the stored switches for this run. */
    public Remotes(Phone phone, Path folder, UnaryOperator<RemoteSettings> override) {
        this.phone = phone;
        this.folder = folder;
        settings =
                Store.open(folder.resolve("remote.json"), RemoteSettings.class, RemoteSettings.OFF, this::noteProblem);
        settings.override(override);
        worker.execute(this::apply);
    }

    public RemoteSettings settings() {
        return settings.get();
    }

    /** The listener is told how things stand, now and after each change. It must not block. */
    public void follow(Consumer<Standing> listener) {
        worker.execute(() -> {
            listeners.add(listener);
            publish();
        });
    }

    /** Runs the change on the calling thread, so the caller sees the exception for an impossible setting. */
    public void update(UnaryOperator<RemoteSettings> change) {
        settings.update(change);
        worker.execute(() -> {
            boolean hadHost = host.isPresent();
            settings.save();
            apply();
            host.filter(started -> !hadHost).ifPresent(PhoneHost::offerLink);
        });
    }

    public void offerLink() {
        worker.execute(() -> host.ifPresent(PhoneHost::offerLink));
    }

    public void removePhone(String name) {
        worker.execute(() -> {
            try {
                new PhoneBook(folder, Instant::now, this::noteProblem).remove(name);
            } catch (IOException | IllegalArgumentException e) {
                noteProblem(String.valueOf(e.getMessage()));
            }
            publish();
        });
    }

    private void apply() {
        RemoteSettings wanted = settings.get();
        if (!wanted.control().equals(applied.control())) {
            stopControl();
            controlProblem = wanted.control().on() ? startControl(wanted) : "";
        }
        if (!wanted.phones().equals(applied.phones())) {
            stopHost();
            phonesProblem = wanted.phones().on() ? startHost(wanted) : "";
        }
        applied = wanted;
        publish();
    }

    private String startControl(RemoteSettings wanted) {
        try {
            token = new ControlFiles(folder).token();
            control = Optional.of(ControlServer.start(
                    phone, phone.control()::submit, folder, wanted.control(), wanted.certificate()));
            return "";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private String startHost(RemoteSettings wanted) {
        try {
            host = Optional.of(
                    new PhoneHost(folder, wanted.phones(), wanted.certificate(), this::home, this::show, this::tell));
            return "";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** The server is named by its address, so that no phone takes over the one that runs here. */
    private PhoneHost.Home home() {
        PhoneState state = phone.state();
        Account account = state.settings()
                .accountInUse()
                .withName(state.presence().name())
                .withServer(state.presence().server().toString());
        return new PhoneHost.Home(account, MediaSettings.DEFAULT, 0);
    }

    private void show(PhoneHost.View view) {
        worker.execute(() -> {
            hostView = host.map(running -> view);
            publish();
        });
    }

    /** The list shows the rest, and each page its own trouble with the server. */
    private void tell(Message news) {
        if (news.code() == MessageCode.STORAGE_FAILED) {
            noteProblem(news.text());
            worker.execute(this::publish);
        }
    }

    private void noteProblem(String problem) {
        storageProblem = problem;
    }

    private void publish() {
        Standing now = new Standing(
                control.map(ControlServer::urls).orElse(List.of()),
                token,
                controlProblem,
                hostView,
                (phonesProblem + " " + storageProblem).strip());
        listeners.forEach(listener -> listener.accept(now));
    }

    private void stopControl() {
        control.ifPresent(ControlServer::close);
        control = Optional.empty();
    }

    private void stopHost() {
        host.ifPresent(PhoneHost::close);
        host = Optional.empty();
        hostView = Optional.empty();
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        worker.execute(() -> {
            stopControl();
            stopHost();
        });
        worker.awaitTasks(CLOSE_PATIENCE);
        worker.stop();
    }
}
