package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState.Conversation;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Timeline;
import intercom.call.stats.Verdict;
import intercom.media.MediaSample;
import intercom.ui.chart.Span;
import intercom.ui.internal.kit.FaultGuard;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The verdict and the graphs, and the choice of which stretch of the call they show. */
public final class Dashboard extends VBox {
    /** The plots move with every sample. Figures that changed as often could not be read, and text is slow to paint. */
    private static final double FIGURES_SECONDS = 0.55;

    private static final Verdict FAULT =
            new Verdict(Verdict.Grade.POOR, "A fault in Intercom stopped the graphs; the log has the details.");

    private final PhoneModel model;
    private final VerdictLine verdict = growing(VerdictLine.inASentence());
    private final Graphs graphs;
    private final ObjectProperty<Span> span = new SimpleObjectProperty<>(Span.ONE_MINUTE);
    private final ObjectProperty<GraphGroup> group = new SimpleObjectProperty<>(GraphGroup.DELAY);
    private final BooleanProperty crowded = new SimpleBooleanProperty();
    private final BooleanProperty paused = new SimpleBooleanProperty();

    private final FaultGuard guard = new FaultGuard();

    /** All that was known when the graphs were paused. */
    private Excerpt frozen = Excerpt.EMPTY;

    private Optional<MediaSample> newest = Optional.empty();
    private double tickedSeconds;
    private double figuresSeconds;

    public Dashboard(PhoneModel model, Ticker ticker, FileDialogs dialogs) {
        this.model = model;
        setMinSize(0, 0);
        graphs = new Graphs(model, ticker);
        ScrollPane scroller = growing(Widgets.scrolling(graphs));
        scroller.setFitToHeight(true);
        Node export = new ExportMenu(
                dialogs,
                model.news(),
                () -> new Export.Subject(model.shownPeer().getValue(), excerpt(Timeline.MAX_SECONDS), graphs));
        Node tools = Widgets.unshrinkable(
                Widgets.row(Segments.of(span, List.of(Span.values()), Span::label), pause(), export));
        Node groups = Segments.of(
                group,
                List.of(GraphGroup.DELAY, GraphGroup.BITRATES, GraphGroup.PACKETS),
                each -> Words.title(each.name().toLowerCase(Locale.ROOT)));
        crowded.subscribe(is -> getChildren()
                .setAll(
                        is ? new VBox(bar(verdict), bar(groups, Widgets.gap(), tools)) : bar(verdict, tools),
                        scroller));
        crowded.flatMap(is -> is ? group : new SimpleObjectProperty<>(GraphGroup.ALL))
                .subscribe(graphs::arrange);

        span.subscribe(chosen -> refresh());
        paused.subscribe(on -> {
            frozen = on ? recent(Timeline.MAX_SECONDS) : Excerpt.EMPTY;
            refresh();
        });
        model.watch(PhoneModel::isConnected).subscribe(connected -> followLeg());
        model.shownPeer().subscribe((before, now) -> followLeg());
        model.watch(state -> state).subscribe((before, now) -> {
            // The dashboard's own controls already stand beside their graphs, and must not vanish under the hand.
            if (!graphs.isFocusWithin()) {
                GraphGroup.movedBy(before, now).ifPresent(moved -> {
                    group.set(moved);
                    scroller.setVvalue(0);
                });
            }
        });
        ticker.onTick(this, this::tick);
    }

    /** Says whether there is too little room to show every panel at once. */
    public void setCrowded(boolean is) {
        crowded.set(is);
    }

    private static Node bar(Node... parts) {
        return styled(Widgets.row(parts), "dashboard-bar");
    }

    private Node pause() {
        var pause = Widgets.toggle(Feather.PAUSE, Setting.of(paused, paused::set));
        return styled(Widgets.named(pause, "Pause the graphs"), Styles.BUTTON_ICON);
    }

    private Optional<Timeline> timeline() {
        return model.leg().map(Conversation::timeline);
    }

    private Excerpt recent(double seconds) {
        return timeline().map(call -> call.last(seconds)).orElse(Excerpt.EMPTY);
    }

    private Excerpt excerpt(double seconds) {
        return paused.get() ? frozen.last(seconds) : recent(seconds);
    }

    /** A pause holds for one leg, and beyond its end. */
    private void followLeg() {
        if (PhoneModel.isConnected(model.state())) {
            paused.set(false);
        }
        refresh();
    }

    private void tick() {
        double seconds = model.callSeconds();
        if (seconds == tickedSeconds) {
            return;
        }
        tickedSeconds = seconds;
        if (Math.abs(seconds - figuresSeconds) >= FIGURES_SECONDS) {
            refresh();
        } else if (!paused.get() && graphs.isVisible()) {
            guarded(() -> graphs.scrollTo(excerpt(span.get().seconds())));
        }
    }

    private void refresh() {
        figuresSeconds = model.callSeconds();
        guarded(this::showFigures);
    }

    private void showFigures() {
        verdict.show(model.verdict());
        if (!paused.get()) {
            newest = timeline().flatMap(Timeline::latest);
            newest.ifPresent(graphs::follow);
            timeline().map(Timeline::estimates).ifPresent(graphs::setEstimates);
        }
        graphs.show(excerpt(span.get().seconds()), span.get(), newest);
    }

    /** After a fault some figures would be old ones, so none is shown until all can be again. */
    private void guarded(Runnable drawing) {
        graphs.setVisible(guard.run(drawing));
        if (!graphs.isVisible()) {
            verdict.show(FAULT);
        }
    }
}
