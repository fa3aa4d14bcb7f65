package intercom.ui.internal.dashboard;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState.Conversation;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Timeline;
import intercom.call.stats.Verdict;
import intercom.media.MediaSample;
import intercom.ui.chart.Figures;
import intercom.ui.chart.Span;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The verdict and the graphs, and the choice of which stretch of the call they show. */
public final class Dashboard extends VBox {

    private final PhoneModel model;
    private final VerdictLine verdict = growing(new VerdictLine());
    private final Graphs graphs;
    private final ObjectProperty<Span> span = new SimpleObjectProperty<>(Span.ONE_MINUTE);
    private final BooleanProperty paused = new SimpleBooleanProperty();

    /** All that was known at the last refresh. A pause simply stops replacing it. */
    private Excerpt history = Excerpt.EMPTY;

    private Optional<MediaSample> newest = Optional.empty();

    public Dashboard(PhoneModel model, Ticker ticker, FileDialogs dialogs) {
        this.model = model;
        setMinSize(0, 0);
        graphs = new Graphs(model.codec());
        ScrollPane scroller = growing(Widgets.scrolling(graphs));
        scroller.setFitToHeight(true);
        ExportMenu export =
                new ExportMenu(dialogs, () -> new Export.Subject(conversation().peer(), history, graphs));
        getChildren()
                .addAll(
                        styled(Widgets.row(verdict, spans(), pause(), export), "dashboard-bar"),
                        export.outcome(),
                        scroller);

        span.subscribe(chosen -> draw());
        paused.subscribe(on -> refresh());
        model.watch(PhoneModel::isConnected).subscribe(connected -> {
            if (connected) {
                paused.set(false);
            }
            refresh();
        });
        ticker.onTick(tick -> {
            if (tick % ticksPerRefresh() == 0 && PhoneModel.isConnected(model.state())) {
                refresh();
            }
        });
    }

    public void arrange(boolean narrow) {
        graphs.arrange(narrow);
    }

    private Node spans() {
        Options<Span> options = new Options<>(Setting.of(span, span::set));
        HBox spans = Widgets.unshrinkable(styled(new HBox(), "segments"));
        for (Span each : Span.values()) {
            spans.getChildren().add(options.segment(each.label(), each));
        }
        return spans;
    }

    private Node pause() {
        var pause = Widgets.toggle(Feather.PAUSE, Setting.of(paused, paused::set));
        return styled(Widgets.named(pause, "Pause the graphs"), Styles.BUTTON_ICON);
    }

    /** Painting the graphs is the window's main cost, and over a minute they move by only a few pixels a second. */
    private int ticksPerRefresh() {
        return span.get() == Span.TEN_SECONDS ? 2 : Ticker.PER_SECOND;
    }

    private Conversation conversation() {
        return model.state().conversation().orElseThrow();
    }

    private void refresh() {
        Timeline timeline = conversation().timeline();
        Excerpt all = timeline.last(Timeline.MAX_SECONDS);
        verdict.show(
                PhoneModel.isConnected(model.state())
                        ? Verdict.of(all.last(Verdict.SECONDS), model.media().get())
                        : new Verdict(
                                Verdict.Grade.UNKNOWN, "The call lasted " + Figures.clock(all.endSeconds()) + "."));
        if (!paused.get()) {
            history = all;
            newest = timeline.latest();
            graphs.setEstimates(timeline.estimates());
            draw();
        }
    }

    private void draw() {
        graphs.show(history.last(span.get().seconds()), span.get(), newest);
    }
}
