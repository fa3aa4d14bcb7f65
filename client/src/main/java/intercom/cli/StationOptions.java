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

    @Option(names = "--approved-only", description = "Admit only those let in by 'intercom keys approve' or --allow.")
    private boolean approvedOnly;

    /** Empty if anybody is. An empty name closes the station without letting anybody in. */
    List<String> allowed() {
        return approvedOnly && allowed.isEmpty() ? List.of("") : allowed;
    }

    void awaitOnline(Session session) throws IOException, InterruptedException {
        if (wait) {
            session.awaitOnlinePatiently();
        } else {
            session.awaitOnline();
        }
    }
}
