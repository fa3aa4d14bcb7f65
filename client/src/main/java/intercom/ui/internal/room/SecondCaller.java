package intercom.ui.internal.room;

import static intercom.ui.internal.kit.Widgets.button;

import atlantafx.base.theme.Styles;
import intercom.call.Notice.Severity;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Waiting;
import intercom.call.internal.control.Command;
import intercom.net.CallState;
import intercom.ui.internal.kit.Banner;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** Names somebody who calls during a call. It is a banner of its own, so that no other message can hide it. */
public final class SecondCaller extends VBox {
    public SecondCaller(PhoneModel model, boolean stacked) {
        getStyleClass().add("second-caller");
        model.watch(PhoneState::waiting)
                .subscribe(waiting -> getChildren()
                        .setAll(waiting.map(caller -> banner(model, caller, stacked)).stream()
                                .toList()));
    }

    /** Each button acts on this very call, and never on one that comes after it. */
    public static List<Node> choices(PhoneModel model, CallState.Incoming call) {
        List<Node> choices = new ArrayList<>();
        choices.add(choice("Decline", "Go on with the present call.", () -> model.ask(new Command.Decline(call))));
        choices.add(choice("Switch", "Hang up, and take this call.", () -> model.ask(new Command.SwitchTo(call))));
        if (call.canBeAdded() && call.invitation().isEmpty()) {
            choices.add(choice("Add", "Let them into the present call.", () -> model.ask(new Command.AddCaller(call))));
        }
        return choices;
    }

    private static Node banner(PhoneModel model, Waiting caller, boolean stacked) {
        String words = caller.call().peer() + " " + CallLabels.wish(caller.call(), caller.keyChanged());
        List<Node> choices = choices(model, caller.call());
        choices.forEach(choice -> Widgets.styled(choice, Styles.SMALL));
        return Banner.of(caller.keyChanged() ? Severity.ERROR : Severity.INFO, words, choices, stacked);
    }

    private static Node choice(String name, String effect, Runnable action) {
        Button choice = button(name, action);
        choice.setAccessibleHelp(effect);
        choice.setTooltip(Widgets.tooltip(effect));
        return choice;
    }
}
