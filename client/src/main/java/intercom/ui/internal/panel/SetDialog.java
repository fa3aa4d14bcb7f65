package intercom.ui.internal.panel;

import atlantafx.base.theme.Styles;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.settings.Routine;
import intercom.signal.Names;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Makes, changes or deletes a saved set of people. */
final class SetDialog {
    private final Setting<Routine> routine;
    private final Optional<Routine.SavedSet> before;
    private final Question question;
    private final TextField name = SteadyCaretSkin.on(new TextField());
    private final TextField other = SteadyCaretSkin.on(new TextField());
    private final VBox people = Widgets.styled(Widgets.column(), "set-people");
    private final Map<String, CheckBox> boxes = new LinkedHashMap<>();
    private final RefusalLabel refusal = new RefusalLabel();

    private SetDialog(PhoneModel model, Node over, Optional<Routine.SavedSet> before) {
        this.before = before;
        routine = model.routine();
        question = new Question(over.getScene().getWindow(), before.isPresent() ? "Edit the set" : "New set of people");
    }

    static void show(PhoneModel model, Node over, Optional<Routine.SavedSet> set) {
        new SetDialog(model, over, set).ask(model.state());
    }

    private void ask(PhoneState state) {
        before.ifPresent(set -> {
            name.setText(set.name());
            set.people().forEach(person -> box(person).setSelected(true));
        });
        Stream.concat(state.contacts().favourites().stream(), state.presence().roster().names().stream())
                .filter(person -> !person.equals(Phone.ECHO))
                .forEach(this::box);
        other.setPromptText("Somebody who is not listed");
        other.setAccessibleText("Somebody who is not listed");
        other.setOnAction(event -> {
            // Enter in an empty field saves.
            if (!other.getText().isBlank()) {
                event.consume();
                attempt(this::takeOther);
            }
        });
        ScrollPane list = Cards.withStyle(Widgets.styled(Widgets.scrolling(people), "set-list"));
        Button save = Widgets.button("Save", () -> closeIf(this::save), Styles.ACCENT);
        save.setDefaultButton(true);
        Node delete = Widgets.button(
                "Delete the set",
                () -> closeIf(() -> routine.set(withoutOld())),
                Styles.DANGER,
                Styles.BUTTON_OUTLINED);
        question.ask(
                "Cancel",
                save,
                Fields.labelled("Name of the set", name, new RefusalLabel()),
                list,
                Widgets.row(Widgets.growing(other), Widgets.button("Add", () -> attempt(this::takeOther))),
                refusal,
                Widgets.shownWhen(new SimpleBooleanProperty(before.isPresent()), delete));
        name.requestFocus();
    }

    private CheckBox box(String person) {
        return boxes.computeIfAbsent(Names.key(person), key -> {
            CheckBox box = new CheckBox(person);
            box.setMnemonicParsing(false);
            people.getChildren().add(box);
            return box;
        });
    }

    private void takeOther() {
        box(Names.clean(other.getText())).setSelected(true);
        other.clear();
    }

    private void save() {
        if (!other.getText().isBlank()) {
            takeOther();
        }
        List<String> chosen = boxes.values().stream()
                .filter(CheckBox::isSelected)
                .map(CheckBox::getText)
                .toList();
        routine.set(withoutOld().with(new Routine.SavedSet(name.getText(), chosen)));
    }

    private Routine withoutOld() {
        return before.map(set -> routine.get().deletingSet(set.name())).orElseGet(routine::get);
    }

    private void closeIf(Runnable change) {
        if (attempt(change)) {
            question.close();
        }
    }

    private boolean attempt(Runnable change) {
        boolean accepted = refusal.attempt(change);
        question.sizeToScene();
        return accepted;
    }
}
