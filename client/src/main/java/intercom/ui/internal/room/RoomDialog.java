package intercom.ui.internal.room;

import atlantafx.base.theme.Styles;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Protocol;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.model.Starts;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.PasswordField;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;

/** Asks which room to join or open, with its password and whether it is listed. */
public final class RoomDialog {
    private final PhoneModel model;
    private final Question question;
    private final TextField name = SteadyCaretSkin.on(new TextField());
    private final PasswordField password = new PasswordField();
    private final CheckBox unlisted = Widgets.styled(new CheckBox("Unlisted"), "switch");
    private final RefusalLabel refusal = new RefusalLabel();

    private final ObjectProperty<Role> role = new SimpleObjectProperty<>(Role.SPEAKER);
    private boolean roleChosen;

    private RoomDialog(PhoneModel model, Node over) {
        this.model = model;
        question = new Question(over.getScene().getWindow(), "Join or open a room");
    }

    /** {@code room} is the name to begin with, and may be empty. */
    public static void show(PhoneModel model, Node over, String room) {
        new RoomDialog(model, over).ask(room);
    }

    private void ask(String room) {
        name.textProperty()
                .subscribe((before, typed) -> role.set(roleChosen ? role.get() : Starts.lastRole(model, typed)));
        name.setText(room);
        password.setPromptText("None");
        Button join = Widgets.button("Join", this::join, Styles.ACCENT);
        join.setDefaultButton(true);
        Node warning = Widgets.wrapped(
                Widgets.label("You will leave " + CallLabels.place(model.state()) + ".", "warning-ink"));
        warning.setVisible(Starts.wouldEndCall(model));
        warning.setManaged(warning.isVisible());
        question.ask(
                "Cancel",
                join,
                Widgets.hint("A room holds 16, and you can be in " + Protocol.MAX_ROOMS
                        + " at once. Whoever comes first opens it, and decides on the rest."),
                Fields.labelled("Room name", name, refusal),
                Fields.labelled("Room password", password, new RefusalLabel()),
                Widgets.styled(Fields.explained(unlisted, "Only those who know its name can find it."), "of-switch"),
                roles(),
                warning);
        (room.isEmpty() ? name : password).requestFocus();
    }

    private Node roles() {
        Options<Role> options = new Options<>(Setting.of(role, chosen -> {
            roleChosen = true;
            role.set(chosen);
        }));
        RadioButton feed = options.option("Programme feed", Role.FEED);
        feed.setAccessibleHelp("The others hear it turned down under speech.");
        feed.setTooltip(Widgets.tooltip(feed.getAccessibleHelp()));
        return Widgets.row(
                options.option("Talk", Role.SPEAKER),
                Widgets.gap(),
                options.option("Listen only", Role.LISTENER),
                Widgets.gap(),
                feed);
    }

    private void join() {
        if (refusal.attempt(() -> Starts.join(model, RoomKey.of(request()), role.get()))) {
            question.close();
        } else {
            question.sizeToScene();
        }
    }

    private RoomRequest request() {
        return new RoomRequest(name.getText(), password.getText(), unlisted.isSelected());
    }
}
