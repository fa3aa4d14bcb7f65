package intercom.cli;

import intercom.net.PeerList;
import intercom.net.ServerAddress;
import intercom.signal.OpenRoom;
import intercom.signal.Protocol;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "peers", description = "Lists who is online, one name a line.", mixinStandardHelpOptions = true)
final class PeersCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "An address, an invitation, or auto (default: the server on this machine).")
    private String server = "127.0.0.1";

    @Option(
            names = "--password-file",
            paramLabel = "F",
            description = "Holds the server's password (default: $INTERCOM_PASSWORD).")
    private @Nullable Path passwordFile;

    @Option(names = "--search", paramLabel = "TEXT", description = "Lists only the names that contain this.")
    private String search = "";

    @Option(names = "--rooms", description = "Lists the open rooms instead, each with its members.")
    private boolean rooms;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (search.length() > Protocol.MAX_TEXT_CHARS) {
            throw new ParameterException(spec.commandLine(), "--search is longer than any name; shorten it.");
        }
        PrintWriter out = spec.commandLine().getOut();
        String password = AccountOptions.password(passwordFile);
        ServerAddress address = ServerChoice.resolve(server, spec);
        if (rooms) {
            PeerList.rooms(address, password, search).forEach(room -> out.println(describe(room)));
        } else {
            PeerList.read(address, password, search, out::println);
        }
        return 0;
    }

    /** No name has a tab in it. */
    private static String describe(OpenRoom room) {
        return room.name() + "\t" + (room.locked() ? "password" : "open") + "\t" + String.join("\t", room.members());
    }
}
