package intercom.server;

import intercom.nearby.Advert;
import intercom.server.internal.tls.Keystore;
import intercom.signal.Names;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The server's options for being found on the local network. */
final class AdvertOptions {
    @Option(names = "--advertise", description = "Announces the server on the local network, for --server auto.")
    private boolean advertise;

    @Option(
            names = "--advertise-name",
            paramLabel = "NAME",
            description = "What people see it listed as (default: this machine's name).")
    private @Nullable String name;

    /**
     * Gives the advert for the port that the server gets, or nothing if it is not to be announced.
     *
     * @throws IllegalArgumentException with a sentence for the user
     */
    Optional<IntFunction<Advert>> read(InetAddress bound, @Nullable Path keystore, @Nullable Path passwordFile)
            throws IOException {
        if (!advertise && name != null) {
            throw new IllegalArgumentException("--advertise-name needs --advertise.");
        } else if (!advertise) {
            return Optional.empty();
        } else if (bound.isLoopbackAddress()) {
            throw new IllegalArgumentException("--advertise needs a --bind that other machines can reach, or none.");
        }
        String machine = machineName();
        String shown = Names.clean(Objects.requireNonNullElse(name, machine));
        String seed = firstLine("/etc/machine-id").orElse(machine);
        String tlsHost = keystore == null ? "" : certifiedHost(keystore, passwordFile);
        return Optional.of(port ->
                Advert.of(seed, shown, new InetSocketAddress(bound, port)).withTlsHost(tlsHost));
    }

    private static String certifiedHost(Path keystore, @Nullable Path passwordFile) throws IOException {
        return Keystore.certifiedHost(keystore, passwordFile == null ? "" : PasswordFile.read(passwordFile))
                .orElseThrow(() -> new IllegalArgumentException(
                        "--advertise needs a certificate that names a host or an IPv4 address, without a wildcard."));
    }

    // Java's own way also looks the name up, which can take seconds and fail, so it comes last.
    private static String machineName() {
        return firstLine("/proc/sys/kernel/hostname")
                .or(AdvertOptions::localHostName)
                .map(host -> host.replaceFirst("\\..*", ""))
                .filter(host -> Names.problem(host).isEmpty())
                .orElse("Intercom");
    }

    private static Optional<String> localHostName() {
        try {
            return Optional.of(InetAddress.getLocalHost().getHostName());
        } catch (IOException unknown) {
            return Optional.empty();
        }
    }

    private static Optional<String> firstLine(String file) {
        try {
            return Files.readAllLines(Path.of(file)).stream().findFirst().filter(line -> !line.isBlank());
        } catch (IOException notOnThisSystem) {
            return Optional.empty();
        }
    }
}
