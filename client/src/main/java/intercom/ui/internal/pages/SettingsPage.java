package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Widgets.hint;

import intercom.settings.Account;
import intercom.settings.Appearance.Theme;
import intercom.settings.Contacts;
import intercom.settings.Contacts.Contact;
import intercom.settings.Settings;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Shortcuts;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;

/** My name, the theme, how calls are answered, whose keys are trusted, and the keyboard. */
final class SettingsPage extends VBox {
    private final PhoneModel model;

    SettingsPage(PhoneModel model) {
        this.model = model;
        getChildren().addAll(me(), answering(), KeysSection.of(model), keyboard());
    }

    private Node me() {
        Setting<Boolean> dark = model.appearance()
                .part(
                        looks -> looks.theme() == Theme.DARK,
                        (looks, on) -> looks.withTheme(on ? Theme.DARK : Theme.LIGHT));
        return section(
                "You",
                Fields.text("Your name", "Your login name", model.account().part(Account::name, Account::withName)),
                Widgets.shownWhen(
                        model.watch(state -> !PhoneModel.isFree(state)),
                        hint("A new name takes effect after the call.")),
                Fields.toggle("Dark theme", dark));
    }

    private Node answering() {
        VBox people = Widgets.column();
        model.watch(state -> withKnownKeys(state.contacts())).subscribe(names -> offerAutoAnswer(names, people));
        Button clear = Widgets.button("Clear recent calls", model.phone()::clearCallLog);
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

    private static Node keyboard() {
        return section(
                "Keyboard",
                Widgets.column(
                        key("Find or call", Shortcuts.DIAL.getDisplayText()),
                        key("Accept", Shortcuts.ACCEPT.getDisplayText()),
                        key("Decline or hang up", Shortcuts.END.getDisplayText()),
                        key("Mute", Shortcuts.MUTE.getDisplayText()),
                        key("Push to talk", Shortcuts.TALK.getName()),
                        key(
                                "These pages",
                                Shortcuts.of(Page.PEOPLE.key()).getDisplayText() + " to " + Page.values().length)));
    }

    private static Node key(String action, String keys) {
        return Widgets.row(Widgets.label(action), Widgets.gap(), Widgets.label(keys, "key"));
    }
}
