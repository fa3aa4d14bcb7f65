package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.unshrinkable;
import static intercom.ui.internal.kit.Widgets.withId;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Transform;
import intercom.ui.chart.ClickPlot;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.trial.CodingError;
import intercom.ui.internal.trial.Comparison;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;

/** A selector for one setting: the delay that each choice would add, beside what it would do to the user's own sound. */
final class ComparisonTable extends GridPane {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");

    /** So that the columns stand still while their figures change. They grow for a wider one. */
    private static final int FIGURE_WIDTH = 56;

    private final Comparison comparison;
    private final Options<String> options;
    private final Map<String, Row> rows = new HashMap<>();
    private List<String> choices = List.of();

    ComparisonTable(Comparison comparison, Setting<CodecSettings> chosen) {
        this.comparison = comparison;
        options = new Options<>(chosen.part(
                comparison::choiceOf,
                (settings, choice) -> comparison.with(settings, choice).orElse(settings)));
        getStyleClass().add("modes");
        ColumnConstraints figures = new ColumnConstraints();
        figures.setHalignment(HPos.RIGHT);
        ColumnConstraints last = new ColumnConstraints();
        last.setHalignment(showsClicks() ? HPos.CENTER : HPos.RIGHT);
        ColumnConstraints names = new ColumnConstraints();
        (showsClicks() ? last : names).setHgrow(Priority.ALWAYS);
        getColumnConstraints().addAll(names, figures, figures, last);
    }

    /** A choice that has no variant is ruled out by the other settings. */
    void showChoices(List<String> next, Map<String, CodecSettings> variants) {
        if (!next.equals(choices)) {
            choices = next;
            arrange();
        }
        rows.forEach((choice, row) -> row.showVariant(Optional.ofNullable(variants.get(choice))));
    }

    void showErrors(Map<String, CodingError> errors) {
        rows.forEach((choice, row) -> row.showError(Optional.ofNullable(errors.get(choice))));
    }

    private boolean showsClicks() {
        return comparison == Comparison.OVERLAP;
    }

    private void arrange() {
        getChildren().clear();
        Label last = showsClicks()
                ? unshrinkable(Term.CLICKS.hint())
                : Term.PAYLOAD.explains(unshrinkable(label("kbit/s", "hint")));
        addRow(
                0,
                label(comparison == Comparison.WAVELET ? "Wavelet" : "Mode", "hint"),
                wide(Term.ADDS.hint()),
                wide(Term.ERROR.hint()),
                last);
        for (String choice : choices) {
            rows.computeIfAbsent(choice, Row::new).addAt(choices.indexOf(choice) + 1);
        }
    }

    private static Label wide(Label heading) {
        heading.setMinWidth(FIGURE_WIDTH);
        return Widgets.styled(heading, "to-the-right");
    }

    private static String levelsOf(Transform.Dyadic transform) {
        return transform.levels() + (transform.levels() == 1 ? " level" : " levels");
    }

    private static String describe(double decibels) {
        return Double.isInfinite(decibels)
                ? "none"
                : String.format(Locale.ROOT, "%.1f dB", decibels).replace('-', '−');
    }

    private final class Row {
        private final ChoiceWords words;
        private final RadioButton button;
        private final Label levels = label("", "hint");
        private final Label cost;
        private final Label error;
        private final Label rate = unshrinkable(label("", "figure"));
        private final ClickPlot clicks = Term.CLICKS.explains(new ClickPlot());
        private final Region name;

        Row(String choice) {
            words = ChoiceWords.of(comparison, choice);
            String id = showsClicks() ? choice : comparison + "-" + choice;
            cost = withId(Term.ADDS.explains(unshrinkable(label("", "figure"))), "cost-" + id);
            error = withId(Term.ERROR.explains(unshrinkable(label("", "figure"))), "error-" + id);
            clicks.setId("clicks-" + id);
            button = unshrinkable(options.option(words.name(), choice));
            button.setTooltip(Widgets.tooltip(words.sentence()));
            button.setAccessibleHelp(words.sentence());
            button.selectedProperty().subscribe(on -> cost.pseudoClassStateChanged(CHOSEN, on));
            Node aside = words.forStudy()
                    ? withId(Term.STUDY.explains(unshrinkable(label("study", "tag"))), "study-" + id)
                    : levels;
            name = Widgets.row(button, aside);
            setVgrow(name, Priority.ALWAYS);
            setValignment(clicks, VPos.CENTER);
        }

        void addAt(int index) {
            addRow(index, name, cost, error, showsClicks() ? clicks : rate);
        }

        void showVariant(Optional<CodecSettings> variant) {
            button.setDisable(variant.isEmpty());
            cost.setText(variant.map(settings -> Figures.measured(Sound.toMs(settings.overlapDelayFrames())) + " ms")
                    .orElse("no fit"));
            if (comparison == Comparison.WAVELET) {
                Transform transform =
                        variant.map(settings -> settings.framing().transform()).orElse(Transform.AUTOMATIC);
                levels.setText(transform instanceof Transform.Dyadic named ? levelsOf(named) : "");
            }
            describeButton();
        }

        void showError(Optional<CodingError> found) {
            error.setText(found.map(CodingError::decibels)
                    .map(ComparisonTable::describe)
                    .orElse("–"));
            rate.setText(
                    found.map(each -> Long.toString(Math.round(each.kbps()))).orElse("–"));
            clicks.show(found.map(CodingError::profile).orElse(List.of()));
            describeButton();
        }

        /** The figures cannot take the focus, so their button speaks for them. */
        private void describeButton() {
            button.setAccessibleText(Words.title(comparison) + " " + words.name() + ", "
                    + (button.isDisable() ? "does not fit" : "adds " + cost.getText() + ", error " + error.getText()));
        }
    }
}
