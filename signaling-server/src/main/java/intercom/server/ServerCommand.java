package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.UnixOperatingSystemMXBean;
import intercom.internal.threads.Daemons;
import intercom.nearby.Advert;
import intercom.nearby.LocalNetwork;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.LogWriter;
import intercom.server.internal.tls.RenewedCertificate;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code intercom server}, and the entry point of the server's own jar. */
@Command(
        name = "server",
        description = "Runs a server: signalling on a TCP port, STUN and the relay on the same UDP port.",
        sortOptions = false)
public final class ServerCommand implements Callable<Integer> {
    private static final int RESERVED_FILES =
            FixedLimits.CONNECTIONS_BEING_REFUSED + FixedLimits.UNLISTED_ADDRESSES + 192;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Option(
            names = "--bind",
            paramLabel = "ADDR",
            description = "The address to listen on (default: all, IPv4 and IPv6).")
    private @Nullable String bind;

    @Option(names = "--port", paramLabel = "PORT", description = "For TCP and UDP; 0 picks a free one (default: 7400).")
    private int port = 7400;

    @Option(
            names = "--password-file",
            paramLabel = "F",
            description = "Admits only clients that know this file's first line.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--keystore",
            paramLabel = "F.p12",
            description = "Serves wss:// with this certificate and key, read again when the file changes.")
    private @Nullable Path keystore;

    @Option(names = "--keystore-password-file", paramLabel = "F", description = "Holds the keystore's password.")
    private @Nullable Path keystorePasswordFile;

    @Option(names = "--max-connections", paramLabel = "N", description = "Clients at once (default: ${DEFAULT-VALUE}).")
    private int maxConnections = ServerOptions.DEFAULT_MAX_CONNECTIONS;

    @Option(
            names = "--calls-per-minute",
            paramLabel = "N",
            description = "Calls that one client may place (default: ${DEFAULT-VALUE}).")
    private int callsPerMinute = ServerOptions.DEFAULT_CALLS_PER_MINUTE;

    @Option(
            names = "--relay-kbps",
            paramLabel = "KBPS",
            description = "Cap on each direction of a relayed call (default: ${DEFAULT-VALUE}).")
    private int relayKbps = ServerOptions.DEFAULT_RELAY_KBPS;

    @Mixin
    private AdvertOptions advertOptions = new AdvertOptions();

    @Mixin
    private DeploymentOptions deploymentOptions = new DeploymentOptions();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    @SuppressWarnings("UnusedVariable") // Read by picocli.
    private boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Shows the version.")
    @SuppressWarnings("UnusedVariable") // Read by picocli.
    private boolean version;

    public static void main(String[] args) {
        CommandLine line = new CommandLine(new ServerCommand());
        line.getCommandSpec()
                .version("Intercom "
                        + Objects.requireNonNullElse(
                                ServerCommand.class.getPackage().getImplementationVersion(), "unpackaged"));
        System.exit(line.setOut(new PrintWriter(System.out, true, UTF_8))
                .setParameterExceptionHandler((error, arguments) -> fail(error, error.getCommandLine(), 2))
                .setExecutionExceptionHandler((error, command, parsed) -> fail(error, command, 1))
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        ServerOptions options = options();
        Deployment deployment = deployment();
        Optional<IntFunction<Advert>> advert = advert(options);
        LogWriter lines = new LogWriter(spec.commandLine().getOut());
        EventLog log = new EventLog(lines);
        SignalingServer server = SignalingServer.start(options, deployment, lines, System::nanoTime);
        CompletableFuture<LocalNetwork.Running> announcement = new CompletableFuture<>();
        // Stopping on request is success, but the JVM would exit with the signal's number.
        Thread stop = Daemons.create("server-stop", () -> {
            announcement.getNow(() -> {}).close();
            server.close();
            log.write("stopped");
            lines.finish();
            Runtime.getRuntime().halt(0);
        });
        Runtime.getRuntime().addShutdownHook(stop);
        lines.accept("listening on " + (keystore == null ? "ws://" : "wss://") + shownHost() + ":" + server.port());
        if (options.maxConnections() <= maxConnections / 2) {
            log.write("limited", options.maxConnections() + " connections; raise the limit on open files for more");
        }
        advert.ifPresent(onPort -> announcement.complete(announce(onPort.apply(server.port()), log)));
        Exception failure = server.awaitFailure();
        Runtime.getRuntime().removeShutdownHook(stop);
        lines.finish();
        throw new IOException("The server failed (" + failure + "); start it again.", failure);
    }

    private ServerOptions options() throws IOException {
        require(port >= 0 && port <= 65_535, "--port must be from 0 to 65535.");
        require(maxConnections > 0, "--max-connections must be at least 1.");
        require(callsPerMinute > 0, "--calls-per-minute must be at least 1.");
        require(relayKbps >= 32, "--relay-kbps must be at least 32.");
        require(keystore != null || keystorePasswordFile == null, "--keystore-password-file needs --keystore.");
        InetSocketAddress address =
                bind == null ? new InetSocketAddress(port) : new InetSocketAddress(bind.strip(), port);
        require(!address.isUnresolved(), "--bind must be an address of this machine, such as 127.0.0.1.");
        String password = passwordFile == null ? null : PasswordFile.read(passwordFile);
        return new ServerOptions(address, password, null, connectionsThatFit(), callsPerMinute, relayKbps);
    }

    private Deployment deployment() throws IOException {
        RenewedCertificate certificate =
                keystore == null ? null : new RenewedCertificate(keystore, keystorePasswordFile);
        try {
            return deploymentOptions.read(certificate);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private Optional<IntFunction<Advert>> advert(ServerOptions options) throws IOException {
        try {
            return advertOptions.read(options.address().getAddress(), keystore, keystorePasswordFile);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private static LocalNetwork.Running announce(Advert advert, EventLog log) {
        return LocalNetwork.real().announce(advert, addresses -> {
            if (addresses.isEmpty()) {
                log.write("not-advertised", "waiting for a network that takes multicast");
            }
            addresses.forEach(address -> log.write("advertised", advert.name(), address.getHostAddress()));
        });
    }

    // If accepting ever fails for want of a file descriptor, the library closes the listening socket for good.
    private int connectionsThatFit() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? (int) Math.max(1, Math.min(maxConnections, unix.getMaxFileDescriptorCount() - RESERVED_FILES))
                : maxConnections;
    }

    private String shownHost() {
        String host = bind == null ? "0.0.0.0" : bind.strip();
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    private void require(boolean condition, String message) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }

    private static int fail(Exception error, CommandLine command, int status) {
        command.getErr().println("intercom-server: " + error.getMessage());
        return status;
    }
}
