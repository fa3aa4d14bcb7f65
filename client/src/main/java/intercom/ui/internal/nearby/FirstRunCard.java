package intercom.ui.internal.nearby;

import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.shownWhen;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.call.Vicinity.Question;
import intercom.settings.Settings;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Asks for a name and whether to use the local network. It is no dialog: all else works while it waits. */
public final class FirstRunCard extends VBox {
    private final PhoneModel model;
    private final TextField name = SteadyCaretSkin.on(new TextField());
    private final RefusalLabel refusal = new RefusalLabel();

    public FirstRunCard(PhoneModel model) {
        this.model = model;
        ObservableValue<Question> question =
                model.watch(state -> state.vicinity().question());
        Button yes = button("Use the local network", () -> answer(true), Styles.ACCENT);
        name.promptTextProperty().bind(model.watch(state -> state.presence().name()));
        name.setOnAction(event -> yes.requestFocus());
        getChildren()
                .addAll(
                        shownWhen(
                                question.map(Question.NAME_AND_NETWORK::equals),
                                Fields.labelled("What should others call you?", name, refusal)),
                        Widgets.lines(
                                Widgets.label("Find others on this network?", "strong"),
                                Widgets.hint("Intercom lists servers nearby. While you host, everybody on the"
                                        + " network sees your name and address.")),
                        Widgets.row(yes, button("No", () -> answer(false))));
        shownWhen(model.watch(FirstRunCard::asks), NearbyStyle.applied(Widgets.styled(this, "welcome")));
    }

    /** The compact view has no room for it. */
    private static boolean asks(PhoneState state) {
        return state.vicinity().question() != Question.NONE
                && !state.settings().appearance().compact();
    }

    private void answer(boolean agreed) {
        refusal.attempt(() -> model.settings()
                .changer()
                .accept(settings -> named(settings).withNearby(settings.nearby().withAgreed(agreed))));
    }

    private Settings named(Settings settings) {
        return name.getText().isBlank()
                ? settings
                : settings.withAccount(settings.account().withName(name.getText()));
    }
}
