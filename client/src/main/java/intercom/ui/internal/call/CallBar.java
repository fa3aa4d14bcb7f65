package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withIcon;
import static intercom.ui.internal.kit.Widgets.withId;

import atlantafx.base.theme.Styles;
import intercom.audio.Direction;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.media.MediaSample;
import intercom.net.CallState;
import intercom.net.PeerLink;
import intercom.ui.chart.Figures;
import intercom.ui.chart.LevelMeter;
import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** Who the call is with and how it is carried, beside its controls; afterwards, why it ended. */
final class CallBar extends HBox {
    private final PhoneModel model;
    private final Label clock = label("0:00", "hint");

    CallBar(PhoneModel model, Ticker ticker, FileDialogs dialogs, Runnable close) {
        this.model = model;
        ObservableValue<String> peer = about(Conversation::peer);
        ObservableValue<Boolean> connected = model.watch(PhoneModel::isConnected);
        ObservableValue<Boolean> over = connected.map(is -> !is);
        Node who = Widgets.growing(Widgets.lines(
                withId(Widgets.name(peer, "peer-name"), "peer"),
                shownWhen(connected, facts()),
                shownWhen(over, withId(Widgets.wrapped(label(model.watch(CallBar::ending), "hint")), "ending"))));
        Node again =
                withIcon(button("Call again", () -> model.phone().call(peer.getValue()), Styles.ACCENT), Feather.PHONE);
        getStyleClass().addAll("row", "call-bar");
        getChildren()
                .addAll(
                        styled(new StackPane(new Avatar("medium", peer)), "avatar-slot"),
                        who,
                        shownWhen(
                                connected,
                                Widgets.unshrinkable(Widgets.lines(
                                        meter(Direction.INPUT, ticker), meter(Direction.OUTPUT, ticker)))),
                        shownWhen(connected, new CallButtons(model, dialogs)),
                        shownWhen(over, row(again, button("Close", close))));
        ticker.onTick(tick -> showClock());
    }

    private Node facts() {
        Label path = withId(
                label(about(call -> call.path() == PeerLink.Path.DIRECT ? "Direct" : "Relayed"), "hint"), "path");
        path.setTooltip(Widgets.tooltip(about(CallBar::explainPath)));
        Label code = withId(label(about(call -> "Safety code " + call.safetyCode()), "hint"), "safety-code");
        code.setTooltip(Widgets.tooltip("The call is encrypted. If you both see the same code, nobody is in between."));
        Label muted = withIcon(label("They are muted", "hint", "warning-ink"), Feather.MIC_OFF);
        FlowPane facts = new FlowPane(
                withIcon(clock, Feather.CLOCK),
                withIcon(path, Feather.SHUFFLE),
                withIcon(code, Feather.LOCK),
                shownWhen(about(call -> call.peerStatus().muted()), muted));
        facts.setPrefWrapLength(0);
        return styled(facts, "facts");
    }

    private Node meter(Direction direction, Ticker ticker) {
        boolean mine = direction == Direction.INPUT;
        LevelMeter meter = new LevelMeter(mine ? "Your level" : "Their level");
        ticker.onTick(tick -> meter.show(model.phone().level(direction)));
        return styled(row(Widgets.icon(mine ? Feather.MIC : Feather.VOLUME_2), meter), "meter");
    }

    private void showClock() {
        double seconds = model.state()
                .conversation()
                .flatMap(call -> call.timeline().latest())
                .map(MediaSample::seconds)
                .orElse(0.0);
        String text = Figures.clock(seconds);
        if (!text.equals(clock.getText())) {
            clock.setText(text);
        }
    }

    /** This bar is built for the first call, and from then on there is always a conversation. */
    private <T> ObservableValue<T> about(Function<Conversation, T> part) {
        return model.watch(state -> part.apply(state.conversation().orElseThrow()));
    }

    private static String explainPath(Conversation call) {
        String way = call.path() == PeerLink.Path.DIRECT
                ? "Sound goes straight between the two computers."
                : "No direct path works, so the server passes the encrypted sound on.";
        return way + "\nForged or stray datagrams dropped: " + call.rejectedDatagrams();
    }

    private static String ending(PhoneState state) {
        return state.call() instanceof CallState.Ended ended ? ended.message() : "";
    }
}
