package intercom.ui;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.util.Optional;
import java.util.StringJoiner;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Asks before quitting would cut anybody off. */
final class QuitQuestion {
    private final Stage main;
    private @Nullable Stage asking;

    QuitQuestion(Stage main) {
        this.main = main;
    }

    /** What quitting now would end, if anything. */
    static Optional<String> stakes(PhoneState state) {
        StringJoiner stakes = new StringJoiner(" ");
        if (!PhoneModel.isFree(state)) {
            stakes.add((CallLabels.isNamedRoom(state) ? "This leaves room " : "This ends your call with ")
                    + CallLabels.name(state) + ".");
        }
        if (state.controls().recording().isPresent()) {
            stakes.add("The recording is saved.");
        }
        if (state.presence().hosting()) {
            stakes.add("You are hosting, so your guests will lose their server.");
        }
        return Optional.of(stakes.toString()).filter(text -> !text.isEmpty());
    }

    void ask(String stakes, Runnable quit) {
        close();
        Question question = new Question(main, "Quit Intercom?");
        question.ask("Stay", Widgets.button("Quit", quit, Styles.DANGER), Widgets.wrapped(Widgets.label(stakes)));
        asking = question;
    }

    void close() {
        Optional.ofNullable(asking).ifPresent(Stage::close);
    }
}
