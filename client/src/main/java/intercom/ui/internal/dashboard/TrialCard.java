package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.codec.CodecSettings;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.trial.Audition;
import intercom.ui.internal.trial.CodecTrial.Outcome;
import intercom.ui.internal.trial.CodecTrial.Plan;
import intercom.ui.internal.trial.Comparison;
import intercom.ui.internal.trial.MidSideGain;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Where the overlap, the wavelet and the stereo mode are compared on the user's own sound, chosen, and listened to. */
final class TrialCard extends VBox {
    private static final PseudoClass AUTOMATIC = PseudoClass.getPseudoClass("automatic");

    private final Setting<CodecSettings> chosen;
    private final SentCodec codec;
    private final ObjectProperty<Comparison> comparison = new SimpleObjectProperty<>(Comparison.OVERLAP);
    private final ObservableValue<Plan> plan;
    private final LiveTrial trial;
    private final Map<Comparison, ComparisonTable> tables = new EnumMap<>(Comparison.class);
    private final StackPane table = growing(new StackPane());
    private final Label note = Widgets.withId(Widgets.hint(""), "trial-note");
    private final Node title = Term.TRIAL.title("You send");
    private final Node tabs = Segments.of(comparison, List.of(Comparison.values()), Words::title);
    private final Node listening;

    TrialCard(PhoneModel model, SentCodec codec, Ticker ticker) {
        this.codec = codec;
        chosen = model.codec();
        plan = comparison.flatMap(compared -> codec.value().map(sent -> plan(compared, sent)));
        trial = new LiveTrial(model, plan, ticker.reaches(this));
        listening = listening();
        getStyleClass().addAll("panel", "trial");
        plan.subscribe(this::showChoices);
        trial.outcome().subscribe(found -> showErrors());
        trial.playing().subscribe(audition -> showNote());
    }

    /** A low card has its table beside the rest, which leaves room for the graph above it. */
    void arrange(boolean low) {
        table.setMinWidth(low ? USE_PREF_SIZE : USE_COMPUTED_SIZE);
        if (low) {
            Node rest = styled(new VBox(title, tabs, Widgets.gap(), note, listening), "aside");
            getChildren().setAll(growing(styled(new HBox(table, rest), "low")));
        } else {
            getChildren().setAll(Widgets.row(title, Widgets.gap(), tabs), table, note, listening);
        }
    }

    /** Each variant is what a click would send: made from the user's settings, and then fitted to the link. */
    private Plan plan(Comparison compared, CodecSettings sent) {
        Map<String, CodecSettings> variants = new HashMap<>();
        for (String choice : compared.choices(sent)) {
            compared.with(chosen.get(), choice).map(codec::fitted).ifPresent(variant -> variants.put(choice, variant));
        }
        return new Plan(compared, sent, variants);
    }

    private Node listening() {
        HBox row = styled(Widgets.row(Widgets.unshrinkable(Term.HEAR.hint())), "listening");
        for (Audition.Version version : Audition.Version.values()) {
            String name = version.name().toLowerCase(Locale.ROOT);
            Button button = Widgets.button(Words.title(name), () -> trial.play(version), Styles.SMALL);
            button.setAccessibleText("Hear " + name);
            button.disableProperty().bind(trial.hasSound().not());
            row.getChildren().add(Term.HEAR.explains(button));
        }
        return row;
    }

    private ComparisonTable shownTable() {
        return tables.computeIfAbsent(comparison.get(), compared -> new ComparisonTable(compared, chosen));
    }

    private void showChoices(Plan now) {
        if (!table.getChildren().contains(shownTable())) {
            table.getChildren().setAll(shownTable());
        }
        shownTable().showChoices(now.comparison().choices(now.sent()), now.variants());
        showErrors();
    }

    private Optional<Outcome> outcome() {
        return trial.outcome().getValue().filter(found -> found.plan().comparison() == comparison.get());
    }

    private void showErrors() {
        shownTable().showErrors(outcome().map(Outcome::errors).orElse(Map.of()));
        showNote();
    }

    private void showNote() {
        Optional<String> playing = trial.playing().getValue().map(TrialCard::describe);
        boolean grown = playing.isEmpty() && codec.hasGrown() && comparison.get() != Comparison.STEREO;
        note.pseudoClassStateChanged(AUTOMATIC, grown);
        String idle =
                trial.hasSound().get() ? "Trying each on your sound…" : "Speak or play to try each on your own sound.";
        note.setText(
                grown
                        ? "Your chunks grew to " + codec.value().getValue().chunkFrames() + " frames to fit the link."
                        : playing.or(() -> outcome().map(TrialCard::describe)).orElse(idle));
    }

    private static String describe(Outcome found) {
        return MidSideGain.of(found)
                .map(gain -> gain + " on your last 2 s.")
                .orElse("Tried on your last 2 s of sound: "
                        + BitrateControl.describe(found.plan().sent().rate()) + ".");
    }

    private static String describe(Audition audition) {
        return switch (audition.version()) {
            case ORIGINAL -> "Only you hear this: your sound as it was.";
            case CODED -> "Only you hear this: your sound as coded.";
            case DIFFERENCE -> "Only you hear this: the difference, +" + audition.gainDb() + " dB.";
        };
    }
}
