package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.withIcon;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.net.CallState;
import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.Shortcut;
import intercom.ui.internal.kit.Spoken;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A call on its way, in or out. Accept never takes the focus: a stray key must not open the microphone. */
final class RingView extends VBox {
    private static final PseudoClass LONG = PseudoClass.getPseudoClass("long");
    private static final int LONGEST_LARGE_NAME = 28;

    RingView(PhoneModel model) {

        ObservableValue<Boolean> incoming = model.watch(state -> state.call() instanceof CallState.Incoming);
        Node accept = withIcon(button("Accept", model::acceptShownCall, Styles.SUCCESS, Styles.LARGE), Feather.PHONE);
        Node decline =
                withIcon(button("Decline", model::declineShownCall, Styles.DANGER, Styles.LARGE), Feather.PHONE_OFF);
        Node cancel =
                withIcon(button("Cancel", () -> model.ask(new Command.HangUp()), Styles.LARGE), Feather.PHONE_OFF);
        String keys = Shortcut.ACCEPT.keys().getDisplayText() + " accepts, "
                + Shortcut.END.keys().getDisplayText() + " declines";
        Label name = Widgets.wrapped(label(model.peer(), "headline"));
        model.peer().subscribe(peer -> name.pseudoClassStateChanged(LONG, peer.length() > LONGEST_LARGE_NAME));
        Spoken.whenShown(name)
                .accessibleTextProperty()
                .bind(model.watch(state -> CallLabels.name(state) + " " + progress(state)
                        + (PhoneModel.isRinging(state) ? ". " + keys : "")));
        getStyleClass().add("stage-centre");
        getChildren()
                .addAll(
                        new Avatar("large", model.peer()),
                        name,
                        Widgets.wrapped(label(model.watch(RingView::progress), "lead")),
                        shownWhen(incoming, row(accept, decline)),
                        shownWhen(incoming, label(keys, "hint")),
                        shownWhen(incoming.map(is -> !is), row(cancel)));
    }

    private static String progress(PhoneState state) {
        CallState call = state.call();
        if (state.currentRoom().isPresent()) {
            return "Joining the room…";
        } else if (call instanceof CallState.Dialling dialling) {
            return dialling.ringing() ? "Ringing…" : "Calling…";
        }
        return call instanceof CallState.Incoming incoming ? CallLabels.wish(incoming) : "Connecting…";
    }
}
