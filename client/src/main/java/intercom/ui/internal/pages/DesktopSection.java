package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Fields.toggle;
import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.hint;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.wrapped;

import intercom.internal.message.MessageCode;
import intercom.settings.DesktopSettings;
import intercom.ui.internal.call.Recordings;
import intercom.ui.internal.desktop.LoginItem;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** The settings that concern the rest of the desktop: the tray, keys for every program, and the recordings' folder. */
final class DesktopSection {
    private final PhoneModel model;
    private final DesktopFacts facts;
    private final Setting<DesktopSettings> desktop;

    DesktopSection(PhoneModel model, DesktopFacts facts) {
        this.model = model;
        this.facts = facts;
        desktop = model.desktop();
    }

    Node tray() {
        Node choice = toggle(
                "Close to the tray",
                "Closing the window leaves you reachable.",
                desktop.part(DesktopSettings::closeToTray, DesktopSettings::withCloseToTray));
        return Widgets.lines(
                shownWhen(facts.hasTray(), choice),
                shownWhen(facts.hasTray().map(has -> !has), hint("There is no tray, so closing the window quits.")));
    }

    Node login() {
        LoginItem item = facts.loginItem();
        BooleanProperty on = new SimpleBooleanProperty(item.isOn());
        return toggle(
                "Start at login", "Intercom waits in the tray whenever you are logged in.", Setting.of(on, wanted -> {
                    try {
                        item.set(wanted);
                    } catch (IOException e) {
                        model.news().tell(MessageCode.LOGIN_ITEM_FAILED.with(e.getMessage()));
                    }
                    on.set(item.isOn());
                }));
    }

    Node keys() {
        // A key for talking would do nothing with the microphone always open.
        Setting<String> talk = model.settings()
                .part(
                        all -> all.desktop().talkKey(),
                        (all, key) -> all.withDesktop(all.desktop().withTalkKey(key))
                                .withPushToTalk(all.pushToTalk() || !key.isEmpty()));
        Setting<String> mute = desktop.part(DesktopSettings::muteKey, DesktopSettings::withMuteKey);
        Predicate<String> taken = key -> DailyJobs.isTaken(model, key);
        return section(
                "Keys for every program",
                hint(
                        "These work while another program has the focus. Intercom watches the keyboard only while one is set."),
                new KeyPicker("Push to talk", DailyJobs.freeing(model, talk), taken),
                new KeyPicker("Mute", DailyJobs.freeing(model, mute), taken),
                shownWhen(
                        facts.keyProblem().map(why -> !why.isEmpty()), wrapped(label(facts.keyProblem(), "refusal"))));
    }

    Node recordings() {
        ObservableValue<Path> folder = desktop.value().map(Recordings::folder);
        Runnable change = () -> facts.dialogs()
                .chooseFolder("Folder for recordings")
                .ifPresent(chosen -> desktop.set(desktop.get().withRecordings(chosen.toString())));
        return section(
                "Recordings",
                wrapped(label(folder.map(path -> "Record saves into " + path), "hint")),
                Widgets.row(
                        button("Change folder…", change),
                        button("Show folder", () -> facts.dialogs().reveal(folder.getValue()))));
    }
}
