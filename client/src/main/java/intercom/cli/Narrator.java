package intercom.cli;

import intercom.call.Notice;
import intercom.call.PhoneState;
import intercom.call.internal.control.PhoneControl;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.ConnectionState;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints a line for each thing that happens to a phone: progress on standard output, trouble on standard error. */
final class Narrator {
    private final PrintWriter out;
    private final PrintWriter err;
    private final Set<Message> toldWhileOffline = new HashSet<>();
    private @Nullable Message opening;
    private ConnectionState connection = new ConnectionState.Connecting();
    private boolean awaitsServer;
    private boolean tellsErrors;

    Narrator(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** For a command that does not end at an error, and so must tell of it when it happens. */
    void tellErrors() {
        tellsErrors = true;
    }

    /** For a command that does not end if the server is out of reach at first. */
    void awaitServer() {
        awaitsServer = true;
    }

    /** Holds a warning back until it is clear that the command goes on, so that a failure stays one line. */
    void warnOnceStarted(Message warning) {
        opening = warning;
    }

    void describe(PhoneState before, PhoneControl.Snapshot snapshot) {
        PhoneState now = snapshot.state();
        if (!now.presence().connection().equals(connection)) {
            connection = now.presence().connection();
            describeConnection();
        }
        snapshot.news().forEach(this::tell);
        for (Notice notice : now.notices()) {
            // A command that fails at an error prints it then.
            if ((tellsErrors || notice.severity() != Notice.Severity.ERROR)
                    && before.notices().stream().noneMatch(told -> covers(told, notice))) {
                warn(notice.message());
            }
        }
    }

    /** A missing device's notice only gets shorter when the call ends. */
    private static boolean covers(Notice told, Notice notice) {
        return told.topic() == notice.topic() && told.message().startsWith(notice.message());
    }

    private void describeConnection() {
        if (connection instanceof ConnectionState.Online online) {
            open();
            awaitsServer = true;
            toldWhileOffline.clear();
            tell(MessageCode.REGISTERED.with(online.name()));
        } else if (connection instanceof ConnectionState.Retrying lost && awaitsServer) {
            warnOfOutage(MessageCode.OFFLINE.with(lost.message()));
        }
    }

    /** Each cause is told once in an outage, however long that lasts. */
    void warnOfOutage(Message cause) {
        open();
        if (toldWhileOffline.add(cause)) {
            tell(cause);
        }
    }

    private void open() {
        Optional.ofNullable(opening).ifPresent(this::tell);
        opening = null;
    }

    void tell(Message message) {
        if (message.kind() == MessageCode.Kind.PROGRESS) {
            out.println(Main.oneLine(message.text()));
        } else {
            warn(message.text());
        }
    }

    void warn(String line) {
        err.println(Main.oneLine("intercom: " + line));
    }
}
