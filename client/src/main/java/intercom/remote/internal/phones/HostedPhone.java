package intercom.remote.internal.phones;

import intercom.audio.SoundSettings;
import intercom.audio.internal.browser.BrowserCard;
import intercom.audio.internal.browser.BrowserLink;
import intercom.call.Admission;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.Which;
import intercom.internal.message.Message;
import intercom.internal.threads.EventLoop;
import intercom.net.ServerAddress;
import intercom.remote.internal.command.Controller;
import intercom.remote.internal.http.Console;
import intercom.remote.internal.state.Push;
import intercom.remote.internal.state.StateFeed;
import intercom.secure.Secrets;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The peer that the host runs for one phone. It outlasts its page's connections for a while. Only for the host's worker. */
final class HostedPhone implements AutoCloseable {
    /** Time for a reload. */
    static final Duration BRIEF_ABSENCE = Duration.ofSeconds(10);

    /** Time to change networks, for a phone that was cut off in a call, a room or a monitor. */
    static final Duration LONG_ABSENCE = Duration.ofSeconds(60);

    /** Nothing here reads or writes a file, leads to another server, or sets the host's processor to cleaning sound. */
    static final Set<String> WORDS = Set.of(
            "call",
            "answer",
            "decline",
            "switch",
            "add",
            "cancel",
            "hangup",
            "join",
            "listen-in",
            "leave",
            "who",
            "talk",
            "press",
            "release",
            "aside",
            "reply",
            "announce",
            "monitor",
            "threshold",
            "acknowledge",
            "send-away",
            "say",
            "light",
            "mute",
            "unmute",
            "volume",
            "level",
            "pan",
            "trust",
            "allow-once",
            "bitrate",
            "overlap",
            "do-not-disturb",
            "search",
            "reconnect",
            "dismiss");

    private static final Controller.Rights RIGHTS = new Controller.Rights(WORDS::contains, 60, 20);

    /** {@code run} changes when the host has forgotten the phone's rooms and monitors, which the page then asks for again. */
    record Welcome(String type, String host, String run) {}

    private final BrowserCard card = new BrowserCard();
    private final String run = Secrets.token();
    private final Phone phone;
    private final StateFeed feed;
    private @Nullable Console page;
    private long keptUntilNanos;

    /** Its keys are in the folder. Its settings last only as long as it runs. */
    HostedPhone(Path folder, String name, PhoneHost.Home home, EventLoop loop) {
        // The browser cancels the echo, as only it knows the timing of its devices.
        Settings settings = Settings.DEFAULT
                .withAccount(home.account().withName(name))
                .withMedia(home.media())
                .withSound(SoundSettings.DEFAULT.withEchoCancel(false));
        phone = new Phone(new Phone.Options(
                        Profile.forScript(folder, settings),
                        card,
                        ServerAddress.DEFAULT_PORT,
                        home.udpPort(),
                        false,
                        false,
                        sample -> {})
                .withAdmission(Admission.ASK_FIRST)
                .withCallWaiting());
        phone.control().send(new Command.TakeDuties(Duties.OF_PAGE));
        feed = new StateFeed(phone, loop);
    }

    PhoneState.Presence presence() {
        return phone.state().presence();
    }

    int legs() {
        return feed.status().figures().size();
    }

    /** Ends its calls, rooms, announcements and monitors, and tells it why. */
    void endAll(Message why) {
        phone.control().send(new Command.Leave(Which.ALL));
        Optional.ofNullable(page).ifPresent(present -> present.send(Push.News.of(why)));
    }

    boolean isHere() {
        return page != null;
    }

    boolean isForsaken(long nowNanos) {
        return page == null && nowNanos - keptUntilNanos > 0;
    }

    /** A new name or server takes effect after any call. */
    void follow(Account account) {
        if (!account.equals(phone.settings().account())) {
            phone.update(settings -> settings.withAccount(account));
        }
    }

    /** The new page takes the place of any other. */
    BrowserLink attach(Console next, String host) {
        dismiss(PageSocket.REPLACED, "The page is open in another tab.");
        page = next;
        next.send(new Welcome("welcome", host, run));
        next.serve(feed, new Controller(phone.control()::submit, RIGHTS));
        return card.connect(next::sendPacket);
    }

    void detach(Console gone, boolean meant, long nowNanos) {
        if (gone.equals(page)) {
            page = null;
            card.disconnect();
            keptUntilNanos =
                    nowNanos + (meant || feed.status().groups().isEmpty() ? BRIEF_ABSENCE : LONG_ABSENCE).toNanos();
        }
    }

    void dismiss(int code, String reason) {
        Console present = page;
        if (present != null) {
            detach(present, true, System.nanoTime());
            present.close(code, reason);
        }
    }

    /** Hangs up. */
    @Override
    public void close() {
        feed.close();
        phone.close();
    }
}
