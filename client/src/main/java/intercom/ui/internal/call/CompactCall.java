package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.gap;
import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.lines;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withId;

import intercom.call.PhoneState.Conversation;
import intercom.call.stats.Verdict;
import intercom.ui.internal.dashboard.BitrateControl;
import intercom.ui.internal.dashboard.DelayReading;
import intercom.ui.internal.dashboard.VerdictLine;
import intercom.ui.internal.kit.Term;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.VolumeControl;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Participant;
import intercom.ui.internal.model.PhoneModel;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** A call without the laboratory: who is there, how late and how well they arrive, and the everyday controls. */
final class CompactCall extends VBox {
    private final PhoneModel model;
    private final Label delay = withId(Term.MOUTH_TO_EAR.explains(label("", "headline")), "compact-delay");
    private final Label overlap = withId(Term.OVERLAP.explains(label("", "figure", "overlap-ink")), "compact-overlap");
    private final VerdictLine quality = VerdictLine.inAWord();
    private long shownHalfSecond = -1;

    CompactCall(PhoneModel model, Ticker ticker) {
        this.model = model;
        BitrateControl bitrate = BitrateControl.of(model.codec());
        VolumeControl volume = VolumeControl.of(model.sound());
        VBox body = styled(
                new VBox(
                        growing(people(ticker)),
                        styled(row(lines(delay, overlap), gap(), quality), "panel"),
                        slider(Term.BITRATE.explains(label("Bitrate")), bitrate.slider(), bitrate.reading()),
                        slider(label("Volume"), volume.slider(), volume.reading())),
                "body");
        ScrollPane scroller = growing(Widgets.scrolling(body));
        scroller.setFitToHeight(true);
        getStyleClass().add("compact-call");
        getChildren().addAll(scroller, CallButtons.essential(model));
        // Another call may be just as old as the last one was when it was shown.
        model.watchLeg(leg -> leg.map(Conversation::timeline)).subscribe(timeline -> {
            shownHalfSecond = -1;
            showFigures();
        });
        ticker.onTick(this, this::showFigures);
    }

    private FlowPane people(Ticker ticker) {
        FlowPane tiles = styled(new FlowPane(), "participants");
        model.participants().subscribe(now -> tiles.pseudoClassStateChanged(Speakers.MANY, now.size() > 2));
        new Speakers(tiles, model.participants(), CompactCall::tile, model, ticker);
        return tiles;
    }

    private static Node tile(Participant person, Node face) {
        return styled(
                new VBox(face, Widgets.name(new SimpleStringProperty(person.isMe() ? "You" : person.name()))), "tile");
    }

    private static Node slider(Label name, Slider slider, ObservableValue<String> reading) {
        return styled(row(styled(name, "caption"), growing(slider), label(reading, "hint")), "slider-row");
    }

    private void showFigures() {
        long half = (long) (2 * model.callSeconds());
        if (half != shownHalfSecond) {
            shownHalfSecond = half;
            DelayReading reading =
                    DelayReading.of(model.leg().map(Conversation::timeline).flatMap(timeline -> timeline.latest()));
            Verdict verdict = model.verdict();
            delay.setText(reading.total());
            overlap.setText(
                    reading.isKnown()
                            ? "overlap " + reading.overlap() + ", " + reading.share() + " of the delay"
                            : "nothing received yet");
            quality.show(verdict);
        }
    }
}
