package intercom.cli;

import intercom.nearby.NearbyServer;
import intercom.nearby.ServerSearch;
import intercom.net.Invitation;
import intercom.net.ServerAddress;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Reads the value of {@code --server}: an address, an invitation, or {@code auto}. */
final class ServerChoice {
    private static final String NONE_FOUND = "No server is announced on the local network";

    private ServerChoice() {}

    /** For {@code auto} this seeks on the local network: some seconds, or with {@code --wait} until there is a server. */
    static ServerAddress resolve(String typed, CommandSpec command) throws IOException {
        try {
            if (typed.strip().equalsIgnoreCase("auto")) {
                return ServerAddress.parse(seek(command).url());
            }
            return Invitation.isIn(typed) ? Invitation.parse(typed).server() : ServerAddress.parse(typed);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    private static NearbyServer seek(CommandSpec command) throws IOException {
        Optional<NearbyServer> found = ServerSearch.REAL.theOnlyServer();
        if (found.isEmpty() && waits(command)) {
            command.commandLine().getErr().println("intercom: warning: " + NONE_FOUND + "; waiting for one.");
            while (found.isEmpty() && !Thread.currentThread().isInterrupted()) {
                found = ServerSearch.REAL.theOnlyServer();
            }
        }
        return found.orElseThrow(() -> new IOException(
                NONE_FOUND + "; start one with 'intercom server --advertise', or give its address to --server."));
    }

    private static boolean waits(CommandSpec command) {
        OptionSpec wait = command.findOption("--wait");
        return wait != null && Boolean.TRUE.equals(wait.getValue());
    }
}
