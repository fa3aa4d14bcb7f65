package intercom.ui.internal.panel;

import intercom.call.internal.control.Which;
import intercom.net.internal.group.Remark;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.jobs.Transcript;
import intercom.ui.internal.kit.Choice;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.Spoken;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The text and call lights since the window opened, and a line to write in. */
final class TextCard extends VBox {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final Target BY_KEYS = new Target(Which.ALL, "");

    /** {@code name} is empty for whoever the talk keys reach. */
    private record Target(Which which, String name) {}

    private final Transcript transcript;
    private final TextField line = SteadyCaretSkin.on(new TextField());
    private final ObjectProperty<Target> target = new SimpleObjectProperty<>(BY_KEYS);
    private final VBox lines = Widgets.styled(new VBox(), "transcript");

    TextCard(PhoneModel model, Transcript transcript) {
        this.transcript = transcript;
        Choice<Target> choice = new Choice<>(
                Setting.of(target, target::set),
                List.of(BY_KEYS),
                to -> to.name().isEmpty() ? "Those I talk to, or else all" : to.name(),
                new RefusalLabel());
        choice.setAccessibleText("Send text to");
        choice.setMinWidth(0);
        choice.setPrefWidth(0);
        // A room that has gone stays chosen, so that its text is refused and goes to nobody else.
        model.groups()
                .map(groups -> Stream.concat(
                                Stream.of(BY_KEYS),
                                groups.stream()
                                        .filter(DailyJobs::isStored)
                                        .map(group -> new Target(Which.named(group.name()), group.name())))
                        .toList())
                .subscribe(choice::offer);
        line.setPromptText("Up to " + Remark.MAX_CHARACTERS + " characters");
        line.setAccessibleText("Text to send");
        line.setOnAction(event -> send());
        ScrollPane log = Widgets.styled(Widgets.scrolling(lines), "log", "readable");
        log.setFocusTraversable(true);
        log.setAccessibleText("Text and call lights");
        lines.heightProperty().subscribe(height -> log.setVvalue(1));
        getChildren()
                .addAll(
                        Cards.heading("Text", Widgets.iconButton("Clear the text", Feather.TRASH_2, transcript::clear)),
                        log,
                        Widgets.styled(Widgets.row(Widgets.label("To", "caption"), Widgets.growing(choice)), "heading"),
                        Widgets.styled(
                                Widgets.row(
                                        Widgets.growing(line), Widgets.iconButton("Send", Feather.SEND, this::send)),
                                "heading"));
        transcript.lines().forEach(this::add);
        transcript.lines().addListener((ListChangeListener<Transcript.Entry>) change -> {
            while (change.next()) {
                lines.getChildren().remove(change.getFrom(), change.getFrom() + change.getRemovedSize());
                change.getAddedSubList().forEach(this::add);
            }
        });
    }

    void focusLine() {
        line.requestFocus();
    }

    private void send() {
        String text = line.getText();
        transcript.say(target.get().which(), target.get().name(), text, () -> {
            if (line.getText().startsWith(text)) {
                line.deleteText(0, text.length());
            }
        });
    }

    private void add(Transcript.Entry entry) {
        Label words = Widgets.wrapped(Widgets.label(entry.message().text(), "caption", "spoken"));
        lines.getChildren()
                .add(new HBox(Widgets.unshrinkable(Widgets.label(entry.time().format(CLOCK), "hint")), words));
        // Call lights are read out as alerts.
        if (!entry.own() && !entry.text().isEmpty() && getScene() != null) {
            Spoken.now(words);
        }
    }
}
