package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.hint;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.withIcon;

import intercom.internal.message.MessageCode;
import intercom.settings.DesktopSettings;
import intercom.ui.internal.kit.Shortcut;
import intercom.ui.internal.kit.Shortcuts;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import java.util.Arrays;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** What this program is, its keys, and the meaning of the dashboard's words. */
final class HelpPage extends VBox {
    private final PhoneModel model;
    private final DesktopFacts facts;

    HelpPage(PhoneModel model, DesktopFacts facts) {
        this.model = model;
        this.facts = facts;
        getChildren().addAll(about(), keyboard(), words());
    }

    private Node about() {
        return section(
                "Intercom " + Diagnostics.version(),
                hint("A low-delay intercom. Sound goes encrypted between the people in a call."),
                withIcon(button("Copy diagnostics", this::copyDiagnostics), Feather.COPY),
                hint("For a bug report. They hold no password, key, address or person's name."),
                withIcon(
                        button("Third-party notices", () -> NoticesWindow.open(getScene(), model.news())),
                        Feather.FILE_TEXT));
    }

    private void copyDiagnostics() {
        Widgets.copy(Diagnostics.of(model.state(), facts));
        model.news().tell(MessageCode.DIAGNOSTICS_COPIED.with());
    }

    private Node keyboard() {
        VBox keys = Widgets.column();
        for (Shortcut shortcut : Shortcut.values()) {
            keys.getChildren().add(key(shortcut.label(), shortcut.keys()));
        }
        keys.getChildren()
                .addAll(
                        key(
                                "Pages",
                                label(Shortcuts.of(Page.PEOPLE.key()).getDisplayText() + " to " + Page.TABS.size())),
                        key("Push to talk", label(Shortcuts.TALK.getName())),
                        ownKey("Mute, anywhere", DesktopSettings::muteKey),
                        ownKey("Talk, anywhere", DesktopSettings::talkKey));
        return section("Keyboard", keys);
    }

    private Node ownKey(String action, Function<DesktopSettings, String> part) {
        ObservableValue<String> keys = model.desktop().value().map(part);
        return key(action, label(keys.map(text -> text.isEmpty() ? "see Settings" : text)));
    }

    private static Node key(String action, KeyCombination keys) {
        return key(action, label(keys.getDisplayText()));
    }

    private static Node key(String action, Label keys) {
        return Widgets.row(label(action), Widgets.gap(), Widgets.styled(keys, "key"));
    }

    private static Node words() {
        return section(
                "The dashboard's words",
                Arrays.stream(Term.values())
                        .map(term -> Widgets.lines(label(term.label(), "caption", "strong"), hint(term.sentence())))
                        .toArray(Node[]::new));
    }
}
