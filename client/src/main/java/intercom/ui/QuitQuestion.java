package intercom.ui;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.call.internal.control.GroupView;
import intercom.net.internal.group.Job;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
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
    static Optional<String> stakes(PhoneModel model) {
        PhoneState state = model.state();
        StringJoiner stakes = new StringJoiner(" ");
        if (model.groups(GroupView::isChannel).size() > 1) {
            names(model, GroupView::isChannel).ifPresent(rooms -> stakes.add("This leaves the rooms " + rooms + "."));
        } else if (!PhoneModel.isFree(state)) {
            stakes.add((CallLabels.isNamedRoom(state) ? "This leaves room " : "This ends your call with ")
                    + CallLabels.name(state) + ".");
        }
        names(model, group -> group.job() == Job.MONITORING)
                .ifPresent(
                        stations -> stakes.add("You will no longer hear " + stations + ", and no alarm will sound."));
        names(model, group -> group.job() == Job.MONITORED && group.underWay())
                .ifPresent(listeners ->
                        stakes.add("An alarm will sound for " + listeners + ", who can no longer hear you."));
        if (state.controls().recording().isPresent()) {
            stakes.add("The recording is saved.");
        }
        if (state.presence().hosting()) {
            stakes.add("You are hosting, so your guests will lose their server.");
        }
        return Optional.of(stakes.toString()).filter(text -> !text.isEmpty());
    }

    private static Optional<String> names(PhoneModel model, Predicate<GroupView> wanted) {
        return model.groups(wanted).stream().map(GroupView::name).reduce((some, next) -> some + ", " + next);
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
