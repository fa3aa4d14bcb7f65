package intercom.ui.internal.room;

import atlantafx.base.theme.Styles;
import intercom.call.internal.control.Command;
import intercom.net.RoomRequest;
import intercom.net.internal.group.RoomKey;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;

/** Asks which room to join or open, with its password and whether it is listed. */
public final class RoomDialog {
    private final PhoneModel model;
    private final Question question;
    private final TextField name = SteadyCaretSkin.on(new TextField());
    private final PasswordField password = new PasswordField();
    private final CheckBox unlisted = Widgets.styled(new CheckBox("Unlisted"), "switch");
    private final RefusalLabel refusal = new RefusalLabel();

    private RoomDialog(PhoneModel model, Node over) {
        this.model = model;
        question = new Question(over.getScene().getWindow(), "Join or open a room");
    }

    /** {@code room} is the name to begin with, and may be empty. */
    public static void show(PhoneModel model, Node over, String room) {
        new RoomDialog(model, over).ask(room);
    }

    private void ask(String room) {
        name.setText(room);
        password.setPromptText("None");
        Button join = Widgets.button("Join", this::join, Styles.ACCENT);
        join.setDefaultButton(true);
        Node warning = Widgets.wrapped(
                Widgets.label("You will leave " + CallLabels.place(model.state()) + ".", "warning-ink"));
        warning.setVisible(!PhoneModel.isFree(model.state()));
        warning.setManaged(warning.isVisible());
        question.ask(
                "Cancel",
                join,
                Widgets.hint("A room holds up to 8. Whoever comes first opens it, and decides on the rest."),
                Fields.labelled("Room name", name, refusal),
                Fields.labelled("Room password", password, new RefusalLabel()),
                Widgets.styled(Fields.explained(unlisted, "Only those who know its name can find it."), "of-switch"),
                warning);
        (room.isEmpty() ? name : password).requestFocus();
    }

    private void join() {
        if (refusal.attempt(() -> model.ask(new Command.Join(RoomKey.of(request()))))) {
            question.close();
        } else {
            question.sizeToScene();
        }
    }

    private RoomRequest request() {
        return new RoomRequest(name.getText(), password.getText(), unlisted.isSelected());
    }
}
