package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Widgets.hint;

import intercom.call.internal.control.Command;
import intercom.settings.Account;
import intercom.settings.Appearance.Theme;
import intercom.settings.Contacts;
import intercom.settings.Contacts.Contact;
import intercom.settings.Settings;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;

/** My name, the window, how calls are answered and recorded, and whose keys are trusted. */
final class SettingsPage extends VBox {
    private final PhoneModel model;

    SettingsPage(PhoneModel model, DesktopFacts facts) {
        this.model = model;
        DesktopSection desktop = new DesktopSection(model, facts);
        getChildren()
                .addAll(
                        me(),
                        window(desktop),
                        answering(),
                        desktop.keys(),
                        desktop.recordings(),
                        KeysSection.of(model));
    }

    private Node me() {
        return section(
                "You",
                Fields.text("Your name", "Your login name", model.account().part(Account::name, Account::withName)),
                Widgets.shownWhen(
                        model.watch(state -> !PhoneModel.isFree(state)),
                        hint("A new name takes effect after the call.")));
    }

    private Node window(DesktopSection desktop) {
        Setting<Boolean> dark = model.appearance()
                .part(
                        looks -> looks.theme() == Theme.DARK,
                        (looks, on) -> looks.withTheme(on ? Theme.DARK : Theme.LIGHT));
        return section(
                "Window",
                Fields.toggle("Dark theme", dark),
                Fields.toggle("Compact view", model.compact()),
                desktop.tray(),
                desktop.login());
    }

    private Node answering() {
        VBox people = Widgets.column();
        model.watch(state -> withKnownKeys(state.contacts())).subscribe(names -> offerAutoAnswer(names, people));
        Button clear = Widgets.button("Clear recent calls", () -> model.ask(new Command.ClearCallLog()));
        clear.disableProperty()
                .bind(model.watch(state -> state.callLog().calls().isEmpty()));
        return section(
                "Calls",
                Fields.toggle(
                        "Do not disturb",
                        "Turns callers away; they are listed as missed.",
                        model.settings().part(Settings::doNotDisturb, Settings::withDoNotDisturb)),
                Fields.toggle(
                        "Chime",
                        "Plays when a call is answered automatically, and when a call ends.",
                        model.settings().part(Settings::chime, Settings::withChime)),
                Widgets.lines(
                        Widgets.label("Answer automatically", "caption"),
                        hint("Offered for people you have had a call with, and only while their key stays the same.")),
                people,
                clear);
    }

    private void offerAutoAnswer(List<String> names, VBox list) {
        list.getChildren().clear();
        for (String name : names) {
            CheckBox toggle = Fields.toggle(name, model.autoAnswer(name));
            toggle.setMnemonicParsing(false);
            toggle.setAccessibleText("Answer " + name + " automatically");
            list.getChildren().add(toggle);
        }
    }

    private static List<String> withKnownKeys(Contacts contacts) {
        return KeysSection.withKnownKeys(contacts).stream().map(Contact::name).toList();
    }
}
