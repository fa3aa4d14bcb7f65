package intercom.ui.internal.panel;

import intercom.call.internal.control.JobView;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.settings.Routine;
import intercom.ui.internal.jobs.AnnounceKey;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.Choice;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.Spoken;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** To whom announcements go, the key to hold, and who has played the last one. */
final class AnnounceCard extends VBox {
    private final VBox outcomes = Widgets.styled(new VBox(), "outcomes");

    AnnounceCard(PhoneModel model, DailyJobs jobs) {
        ObservableValue<AnnounceKey.Progress> progress = jobs.announce().progress();
        Setting<String> audience = model.routine().part(Routine::announceTo, Routine::announcingTo);
        Choice<String> choice = new Choice<>(
                audience, List.of(""), set -> set.isEmpty() ? Routine.SavedSet.EVERYBODY : set, new RefusalLabel());
        choice.setAccessibleText("Announce to");
        choice.setMinWidth(0);
        choice.setPrefWidth(0);
        model.routine()
                .value()
                .map(routine -> Stream.concat(
                                Stream.of(""), routine.sets().stream().map(Routine.SavedSet::name))
                        .toList())
                .subscribe(choice::offer);
        Node edit = Widgets.iconButton(
                "Edit this set",
                Feather.EDIT_2,
                () -> SetDialog.show(model, this, model.routine().get().set(audience.get())));
        edit.disableProperty().bind(audience.value().map(String::isEmpty));
        Node add = Widgets.iconButton(
                "New set of people", Feather.PLUS, () -> SetDialog.show(model, this, Optional.empty()));
        ObservableValue<String> state =
                progress.map(AnnounceCard::keyState).flatMap(words -> Cards.withOwnKey(jobs, jobs.announce(), words));
        ObservableValue<Boolean> speaking = progress.map(now -> now.step() == AnnounceKey.Step.SPEAKING);
        getChildren()
                .addAll(
                        Cards.heading("Announce"),
                        Cards.largeKey(jobs.announce(), speaking, Feather.RADIO, "Announce", "Hold to announce", state),
                        Widgets.styled(
                                Widgets.row(Widgets.label("To", "caption"), Widgets.growing(choice), edit, add),
                                "heading"),
                        Widgets.shownWhen(progress.map(now -> now.step() != AnnounceKey.Step.NONE), outcomes));
        progress.subscribe(this::show);
    }

    private static String keyState(AnnounceKey.Progress progress) {
        return progress.message()
                .filter(words -> progress.takesMicrophone())
                .map(Message::text)
                .orElse("Hold while you speak");
    }

    private void show(AnnounceKey.Progress progress) {
        outcomes.getChildren().clear();
        progress.message().filter(words -> !progress.takesMicrophone()).ifPresent(words -> {
            Label summary = Widgets.wrapped(Widgets.label(words.text(), "strong"));
            outcomes.getChildren().add(progress.step() == AnnounceKey.Step.DONE ? Spoken.whenShown(summary) : summary);
        });
        List<String> played = new ArrayList<>();
        for (JobView.Announcement.Outcome outcome : progress.outcomes()) {
            outcome.failure()
                    .ifPresentOrElse(
                            why -> add(
                                    Feather.X,
                                    MessageCode.NOT_PLAYED_BY
                                            .with(outcome.name(), why.text())
                                            .text(),
                                    "warning-ink"),
                            () -> played.add(outcome.name()));
        }
        if (!played.isEmpty()) {
            add(
                    Feather.CHECK,
                    MessageCode.PLAYED_BY.with(String.join(", ", played)).text(),
                    "played");
        }
        if (!progress.waiting().isEmpty()) {
            add(Feather.MORE_HORIZONTAL, "On its way to " + String.join(", ", progress.waiting()), "hint");
        }
    }

    private void add(Feather icon, String words, String style) {
        outcomes.getChildren().add(Widgets.withIcon(Widgets.wrapped(Widgets.label(words, "caption", style)), icon));
    }
}
