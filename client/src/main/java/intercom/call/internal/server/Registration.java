package intercom.call.internal.server;

import intercom.call.Phone;
import intercom.call.PhoneState.Presence;
import intercom.call.internal.control.Duties;
import intercom.call.internal.hosting.EchoPeer;
import intercom.call.internal.hosting.LocalServer;
import intercom.call.internal.support.BackgroundWorker;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.ConnectionState;
import intercom.net.ConnectionState.Cause;
import intercom.net.Exchange;
import intercom.net.Roster;
import intercom.net.ServerAddress;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.line.Line;
import intercom.secure.Identity;
import intercom.settings.Account;
import intercom.signal.Names;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One account's place on a server. With no server set it uses the one on this machine, starting it if need be. */
public final class Registration implements AutoCloseable {
    private static final int MAX_WINDOWS = 20;
    private static final long ADDRESSES_LAST_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Identity identity;
    private final Phone.Options options;
    private final Executor thread;
    private final Consumer<NetworkEvent> calls;
    private final BackgroundWorker worker;

    // Only the worker opens, replaces and closes these two.
    private volatile @Nullable LocalServer localServer;
    private @Nullable Line line;

    private volatile Account account;
    private volatile Duties duties = Duties.NONE;
    private volatile boolean opened;
    private ConnectionState connection = new ConnectionState.Connecting();
    private Roster roster = Roster.EMPTY;
    private int window = 1;
    private long addressesNanos = System.nanoTime();

    /** Rises with each line that is opened or closed. */
    private int generation;

    /** It is used on {@code thread}, where {@code calls} is given their events. What may block goes to {@code worker}. */
    public Registration(
            Account account,
            Phone.Options options,
            Executor thread,
            BackgroundWorker worker,
            Consumer<NetworkEvent> calls) {
        this.account = account;
        this.identity = options.profile().identity();
        this.options = options;
        this.thread = thread;
        this.worker = worker;
        this.calls = calls;
        join();
    }

    /** Whether the account differs in nothing but its name, which is no concern of the server that runs here. */
    public boolean suits(Account other) {
        return other.withName(account.name()).equals(account);
    }

    /** Registers afresh, for an account that {@link #suits}. Whoever uses the server that runs here stays on it. */
    public void rejoin(Account next) {
        account = next;
        window = 1;
        connection = new ConnectionState.Connecting();
        roster = Roster.EMPTY;
        join();
    }

    private void join() {
        String name = name();
        int own = ++generation;
        withLine(Line::close);
        worker.run(() -> {
            startLocalServer();
            connect(name, event -> thread.execute(() -> receive(event, own == generation)));
            opened = true;
        });
    }

    public Account account() {
        return account;
    }

    /** Verbs keep their order, also while the line is being replaced. */
    public void withLine(Consumer<Line> verb) {
        worker.run(() -> Optional.ofNullable(line).ifPresent(verb));
    }

    /** They hold for every later line too. */
    public void take(Duties next) {
        duties = next;
        withLine(this::applyDuties);
    }

    private void applyDuties(Line open) {
        Duties now = duties;
        open.execute((calls, nowNanos) -> {
            calls.redialFor(now.patience());
            calls.side().takeCalls(now.takesVisits());
        });
    }

    public boolean isOnline() {
        return connection instanceof ConnectionState.Online;
    }

    /** Keeps the addresses that others are given up to date. */
    public void tick(long nowNanos) {
        LocalServer hosted = localServer;
        if (hosted != null && account.hosting() && nowNanos - addressesNanos > ADDRESSES_LAST_NANOS) {
            addressesNanos = nowNanos;
            worker.run(hosted::renewHostAddresses);
        }
    }

    public Optional<EchoPeer> echo() {
        return Optional.ofNullable(localServer).map(LocalServer::echo);
    }

    public Presence presence() {
        List<String> hostAddresses = localServer == null ? List.of() : localServer.hostAddresses();
        return new Presence(
                name(),
                server(),
                connection,
                roster,
                localServer != null,
                hostAddresses,
                localServer != null && account.hosting());
    }

    public Optional<Message> hostingProblem() {
        if (!account.hosting()
                || !opened
                || (localServer != null && !localServer.hostAddresses().isEmpty())) {
            return Optional.empty();
        }
        if (!account.server().isEmpty()) {
            return Optional.of(MessageCode.HOSTING_WITH_SERVER_SET.with());
        }
        return Optional.of(
                localServer == null
                        ? MessageCode.HOSTING_PORT_TAKEN.with(options.localPort())
                        : MessageCode.HOSTING_WITHOUT_NETWORK.with());
    }

    public String name() {
        String name = account.name().isEmpty() ? loginName() : account.name();
        String numbered = name + " " + window;
        return window > 1 && Names.problem(numbered).isEmpty() ? numbered : name;
    }

    private static String loginName() {
        String login = System.getProperty("user.name", "");
        return Names.problem(login).isEmpty() && !login.equals("?") ? Names.clean(login) : "me";
    }

    public ServerAddress server() {
        if (!account.server().isEmpty()) {
            return ServerAddress.parse(account.server());
        }
        return localServer == null ? ServerAddress.loopback(options.localPort()) : localServer.address();
    }

    private void startLocalServer() {
        if (account.server().isEmpty() && localServer == null) {
            try {
                localServer = new LocalServer(options.localPort(), account, identity);
            } catch (IOException portTaken) {
                // Most likely by another window's server. If not, connecting to the port says so.
            }
        }
    }

    private void connect(String name, Consumer<NetworkEvent> events) {
        String password = account.password().isEmpty() ? null : account.password();
        line = new Line(
                new Exchange.Options(server(), name, password, identity, options.udpPort(), account.hosting()), events);
        if (options.callWaiting()) {
            line.execute((calls, nowNanos) -> calls.takeSecondCalls());
        }
        applyDuties(line);
        line.connect();
    }

    /** Of a line that was replaced, only the ends of its groups count. */
    private void receive(NetworkEvent event, boolean current) {
        if (event instanceof NetworkEvent.Connection news && current) {
            connectionChanged(news.state());
        } else if (event instanceof NetworkEvent.Listing news && current) {
            roster = news.roster();
        } else {
            calls.accept(event);
        }
    }

    private void connectionChanged(ConnectionState next) {
        boolean nameTaken = next instanceof ConnectionState.Failed failed && failed.cause() == Cause.NAME_TAKEN;
        boolean neverOnline = connection instanceof ConnectionState.Connecting;
        if (nameTaken && neverOnline && options.numberName() && account.server().isEmpty() && window < MAX_WINDOWS) {
            // A second window on this machine has the same settings, and so the same name, as the first.
            window++;
            join();
            return;
        }
        connection = next;
        if (next instanceof ConnectionState.Retrying) {
            // The window that ran the server may have closed.
            worker.run(this::startLocalServer);
        }
    }

    @Override
    public void close() {
        generation++;
        withLine(Line::close);
        worker.run(() -> Optional.ofNullable(localServer).ifPresent(LocalServer::close));
    }
}
