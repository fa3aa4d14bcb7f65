package intercom.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags of the commands that others come to: {@code listen} and {@code join}. */
final class StationOptions {
    @Option(names = "--wait", description = "Keep trying while the server is down or the name is held.")
    private boolean wait;

    @Option(
            names = "--allow",
            paramLabel = "NAME[=KEY]",
            description = "Admit only this name, with the key trusted for it or the one given. Repeatable.")
    private List<String> allowed = new ArrayList<>();

    List<String> allowed() {
        return allowed;
    }

    void awaitOnline(Session session) throws IOException, InterruptedException {
        if (wait) {
            session.awaitOnlinePatiently();
        } else {
            session.awaitOnline();
        }
    }
}
