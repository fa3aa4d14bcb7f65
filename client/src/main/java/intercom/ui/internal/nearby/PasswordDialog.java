package intercom.ui.internal.nearby;

import atlantafx.base.theme.Styles;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.Widgets;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.PasswordField;

/** Asks for the password of the room that an invitation leads to. */
final class PasswordDialog {
    private PasswordDialog() {}

    /** {@code then} is never given an empty one. */
    static void show(Node over, String room, Consumer<String> then) {
        Question question = new Question(over.getScene().getWindow(), "Join " + room);
        PasswordField password = new PasswordField();
        Button join = Widgets.button(
                "Join",
                () -> {
                    question.close();
                    then.accept(password.getText());
                },
                Styles.ACCENT);
        join.setDefaultButton(true);
        join.disableProperty().bind(password.textProperty().isEmpty());
        question.ask(
                "Cancel",
                join,
                Widgets.hint("This room has a password, which its invitation does not hold. Ask whoever invited you."),
                Fields.labelled("Room password", password, new RefusalLabel()));
        password.requestFocus();
    }
}
