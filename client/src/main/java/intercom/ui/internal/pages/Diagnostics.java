package intercom.ui.internal.pages;

import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Metric;
import intercom.codec.CodecText;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.settings.Settings;
import intercom.ui.chart.Figures;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * A report that is safe to paste in public. It is built only from numbers and our own words, and never from a message or
 * a name, which could hold an address, a folder or a person.
 */
final class Diagnostics {
    private static final int RECENT_SECONDS = 60;

    private final StringJoiner lines = new StringJoiner("\n", "", "\n");

    private Diagnostics() {}

    static String version() {
        return Objects.requireNonNullElse(Diagnostics.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static String of(PhoneState state, DesktopFacts facts) {
        Diagnostics report = new Diagnostics();
        report.addMachine(facts);
        report.addSettings(state.settings());
        report.addState(state);
        state.currentRoom()
                .ifPresentOrElse(report::addRoom, () -> state.conversation().ifPresent(report::addCall));
        return report.lines.toString();
    }

    private void addMachine(DesktopFacts facts) {
        add("Intercom", version());
        add("Java", Runtime.version() + ", JavaFX " + System.getProperty("javafx.runtime.version"));
        add(
                "system",
                System.getProperty("os.name") + " " + System.getProperty("os.version") + " "
                        + System.getProperty("os.arch"));
        add("processors", Runtime.getRuntime().availableProcessors());
        add("tray", facts.hasTray().getValue());
        add("global keys refused", !facts.keyProblem().getValue().isEmpty());
    }

    private void addSettings(Settings settings) {
        SoundSettings sound = settings.sound();
        add("sound system", sound.backend());
        add("input", kindOf(sound.input()) + ", channels " + sound.inputChannels());
        add("output", kindOf(sound.output()) + ", volume " + sound.volume());
        add("echo cancellation", sound.echoCancel());
        add("noise suppression", sound.noiseSuppression());
        add("automatic gain", sound.autoGain());
        add("microphone", settings.microphone());
        add("push to talk", settings.pushToTalk());
        add("codec", CodecText.of(settings.media().codec()));
        add("automatic bitrate", settings.media().adapt());
        add("error correction", settings.media().fec());
        add("constant rate", settings.media().constantRate());
        add("buffer", settings.media().buffer());
    }

    private void addState(PhoneState state) {
        ConnectionState connection = state.presence().connection();
        add(
                "server",
                (state.presence().ownServer() ? "in this program" : "elsewhere")
                        + (state.presence().server().secure() ? ", TLS" : ""));
        add("hosting", state.presence().hosting());
        add("connection", connection instanceof ConnectionState.Failed failed ? failed.cause() : nameOf(connection));
        add("call", state.call() instanceof CallState.Ended ended ? ended.reason() : nameOf(state.call()));
        add("simulated network", !state.impairment().isNone());
        add(
                "notices",
                state.notices().stream()
                        .map(notice -> notice.severity() + " " + notice.topic())
                        .toList());
    }

    private void addRoom(Room room) {
        add("room", room.stage());
        for (Room.Member member : room.members()) {
            add("member", member.standing());
            member.conversation().ifPresent(this::addCall);
        }
    }

    private void addCall(Conversation call) {
        Excerpt recent = call.timeline().last(RECENT_SECONDS);
        add("path", call.path());
        add("lasted", Figures.clock(recent.endSeconds()));
        for (Metric metric : Metric.values()) {
            if (metric != Metric.TIME_S) {
                add(metric.name().toLowerCase(Locale.ROOT), Figures.of(recent.percentiles(metric)));
            }
        }
    }

    private void add(String name, Object value) {
        lines.add(name + ": " + value);
    }

    private static String nameOf(Object state) {
        return state.getClass().getSimpleName();
    }

    /** A headset is often named after its owner. */
    private static String kindOf(String device) {
        return device.equals(SoundSystem.DEFAULT) || device.equals(SoundSystem.NONE) ? device : "chosen";
    }
}
