package intercom.call;

import intercom.call.PhoneState.Presence;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.ConnectionState.Cause;
import intercom.net.Exchange;
import intercom.net.RoomState;
import intercom.net.Roster;
import intercom.net.ServerAddress;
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
final class Registration implements AutoCloseable {
    private static final int MAX_WINDOWS = 20;
    private static final long ADDRESSES_LAST_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Identity identity;
    private final Phone.Options options;
    private final Executor thread;
    private final Exchange.Listener calls;
    private final Errands errands;

    // Only errands open, replace and close these two.
    private volatile @Nullable LocalServer localServer;
    private @Nullable Exchange exchange;

    private volatile Account account;
    private volatile boolean opened;
    private ConnectionState connection = new ConnectionState.Connecting();
    private Roster roster = Roster.EMPTY;
    private int window = 1;
    private long addressesNanos = System.nanoTime();
    private @Nullable Forwarder forwarder;

    /** It is used on {@code thread}, where the listener is told of calls. What may block goes to {@code errands}. */
    Registration(Account account, Phone.Options options, Executor thread, Errands errands, Exchange.Listener calls) {
        this.account = account;
        this.identity = options.profile().identity();
        this.options = options;
        this.thread = thread;
        this.errands = errands;
        this.calls = calls;
        join();
    }

    /** Whether the account differs in nothing but its name, which is no concern of the server that runs here. */
    boolean suits(Account other) {
        return other.withName(account.name()).equals(account);
    }

    /** Registers afresh, for an account that {@link #suits}. Whoever uses the server that runs here stays on it. */
    void rejoin(Account next) {
        account = next;
        window = 1;
        connection = new ConnectionState.Connecting();
        roster = Roster.EMPTY;
        join();
    }

    private void join() {
        String name = name();
        Forwarder events = new Forwarder();
        forwarder = events;
        withExchange(Exchange::close);
        errands.run(() -> {
            startLocalServer();
            connect(name, events);
            opened = true;
        });
    }

    Account account() {
        return account;
    }

    /** Verbs keep their order, also while the exchange is being replaced. */
    void withExchange(Consumer<Exchange> verb) {
        errands.run(() -> Optional.ofNullable(exchange).ifPresent(verb));
    }

    boolean isOnline() {
        return connection instanceof ConnectionState.Online;
    }

    /** Keeps the addresses that others are given up to date. */
    void tick(long nowNanos) {
        LocalServer hosted = localServer;
        if (hosted != null && account.hosting() && nowNanos - addressesNanos > ADDRESSES_LAST_NANOS) {
            addressesNanos = nowNanos;
            errands.run(hosted::renewHostAddresses);
        }
    }

    Optional<EchoPeer> echo() {
        return Optional.ofNullable(localServer).map(LocalServer::echo);
    }

    Presence presence() {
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

    Optional<String> hostingProblem() {
        if (!account.hosting()
                || !opened
                || (localServer != null && !localServer.hostAddresses().isEmpty())) {
            return Optional.empty();
        }
        if (!account.server().isEmpty()) {
            return Optional.of("Hosting is off while a server is set. Clear the server's address to host.");
        }
        return Optional.of(
                localServer == null
                        ? "Another window or program has port " + options.localPort() + ". Host from there instead."
                        : "This computer is not on a network, so nobody can join it.");
    }

    String name() {
        String name = account.name().isEmpty() ? loginName() : account.name();
        String numbered = name + " " + window;
        return window > 1 && Names.problem(numbered).isEmpty() ? numbered : name;
    }

    private static String loginName() {
        String login = System.getProperty("user.name", "");
        return Names.problem(login).isEmpty() && !login.equals("?") ? Names.clean(login) : "me";
    }

    ServerAddress server() {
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

    private void connect(String name, Forwarder events) {
        String password = account.password().isEmpty() ? null : account.password();
        exchange = Exchange.open(
                new Exchange.Options(server(), name, password, identity, options.udpPort(), account.hosting()), events);
        if (options.callWaiting()) {
            exchange.takeSecondCalls();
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
            errands.run(this::startLocalServer);
        }
    }

    @Override
    public void close() {
        forwarder = null;
        withExchange(Exchange::close);
        errands.run(() -> Optional.ofNullable(localServer).ifPresent(LocalServer::close));
    }

    /** Brings the exchange's events to the phone's thread. Of one that was replaced, only its call's end counts. */
    private final class Forwarder implements Exchange.Listener {
        @Override
        public void connection(ConnectionState state) {
            thread.execute(() -> {
                if (equals(forwarder)) {
                    connectionChanged(state);
                }
            });
        }

        @Override
        public void roster(Roster next) {
            thread.execute(() -> roster = equals(forwarder) ? next : roster);
        }

        @Override
        public void call(CallState state) {
            thread.execute(() -> calls.call(state));
        }

        @Override
        public void waiting(CallState state) {
            thread.execute(() -> calls.waiting(state));
        }

        @Override
        public void room(RoomState state) {
            thread.execute(() -> calls.room(state));
        }

        @Override
        public void askedIntoRoom(CallState.Connected call) {
            thread.execute(() -> calls.askedIntoRoom(call));
        }

        @Override
        public void couldNotAdd(String why) {
            thread.execute(() -> calls.couldNotAdd(why));
        }

        @Override
        public void turnedAway(String caller) {
            thread.execute(() -> calls.turnedAway(caller));
        }
    }
}
