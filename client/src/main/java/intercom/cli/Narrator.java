package intercom.cli;

import intercom.call.Notice;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.PeerLink;
import intercom.settings.Contacts;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints a line for each thing that happens to a phone: progress on standard output, trouble on standard error. */
final class Narrator {
    private final PrintWriter out;
    private final PrintWriter err;
    private final Set<String> toldWhileOffline = new HashSet<>();
    private @Nullable String opening;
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
    void warnOnceStarted(String line) {
        opening = line;
    }

    void describe(PhoneState before, PhoneState now) {
        if (!now.presence().connection().equals(connection)) {
            connection = now.presence().connection();
            describeConnection();
        }
        if (!now.call().equals(before.call())) {
            describeCall(now);
        }
        if (now.call() instanceof CallState.Connected) {
            now.conversation().ifPresent(call -> describePeer(before.conversation(), call, "the path"));
        }
        now.room().ifPresent(room -> new RoomNarrator(this, now.contacts()).describe(before, room));
        for (Notice notice : now.notices()) {
            // A command that fails at an error prints it then.
            if ((tellsErrors || notice.severity() != Notice.Severity.ERROR)
                    && !before.notices().contains(notice)) {
                warn(notice.message());
            }
        }
    }

    private void describeConnection() {
        if (connection instanceof ConnectionState.Online online) {
            open();
            awaitsServer = true;
            toldWhileOffline.clear();
            say("registered as " + online.name());
        } else if (connection instanceof ConnectionState.Retrying lost && awaitsServer) {
            warnOfOutage(lost.message());
        }
    }

    /** Each cause is told once in an outage, however long that lasts. */
    void warnOfOutage(String cause) {
        open();
        if (toldWhileOffline.add(cause)) {
            warn(cause);
        }
    }

    private void open() {
        Optional.ofNullable(opening).ifPresent(this::warn);
        opening = null;
    }

    void say(String line) {
        out.println(Main.oneLine(line));
    }

    void warn(String line) {
        err.println(Main.oneLine("intercom: " + line));
    }

    private void describeCall(PhoneState now) {
        if (now.call() instanceof CallState.Dialling dialling && dialling.ringing()) {
            say("ringing " + dialling.peer());
        } else if (now.call() instanceof CallState.Incoming incoming) {
            say("call from " + incoming.peer());
        } else if (now.call() instanceof CallState.Connected call) {
            describeConnected(call, now.keyChanged(), now.contacts(), "trust");
        }
    }

    /** {@code trustLine} is what the user types to keep a changed key. */
    void describeConnected(CallState.Connected call, boolean keyChanged, Contacts contacts, String trustLine) {
        say("connected to " + call.peer() + " (" + call.link().path() + ", encrypted), safety code "
                + call.safetyCode());
        if (keyChanged) {
            warn("warning: " + call.peer() + " has a different key than before, so this may be someone else."
                    + " Compare the safety code, then type '" + trustLine + "' to keep the new key.");
        } else if (contacts.get(call.peer()).key().isEmpty()) {
            say("the key of " + call.peer() + " is " + call.key().hex());
        }
    }

    void describePeer(Optional<Conversation> before, Conversation now, String path) {
        Conversation earlier = before.filter(call -> call.totals().isEmpty()).orElse(null);
        PeerLink.Status was = earlier == null ? PeerLink.Status.NONE : earlier.peerStatus();
        if (now.peerStatus().recording() != was.recording()) {
            say(now.peer() + (now.peerStatus().recording() ? " is recording" : " stopped recording"));
        }
        if (now.peerStatus().muted() != was.muted()) {
            say(now.peer() + (now.peerStatus().muted() ? " is muted" : " is no longer muted"));
        }
        if (earlier != null && earlier.path() != now.path()) {
            say(path + " is now " + now.path());
        }
    }

    void summarise(Conversation call) {
        call.totals()
                .ifPresent(totals -> say(String.format(
                        Locale.ROOT,
                        "call with %s ended after %.1f s: %.1f ms mouth to ear (%.1f overlap), %.2f%% concealed",
                        call.peer(),
                        totals.seconds(),
                        totals.delay().totalMs(),
                        totals.delay().overlapMs(),
                        totals.received().concealedPercent())));
    }
}
