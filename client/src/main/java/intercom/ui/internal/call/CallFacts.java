package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.withIcon;
import static intercom.ui.internal.kit.Widgets.withId;

import intercom.call.PhoneState.Conversation;
import intercom.net.PeerLink;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.OptionalDouble;
import java.util.function.Function;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import org.kordamp.ikonli.feather.Feather;

/** The small print of a call: how long it has lasted, and how it is carried. */
final class CallFacts {
    private CallFacts() {}

    static Label clock(PhoneModel model, Ticker ticker) {
        LongProperty seconds = new SimpleLongProperty();
        Label clock = label(seconds.map(whole -> Figures.clock(whole.doubleValue())), "hint");
        ticker.onTick(clock, () -> seconds.set((long) model.callSeconds()));
        return withId(withIcon(clock, Feather.CLOCK), "clock");
    }

    /** Shown only while there is an echo. */
    static Label echo(PhoneModel model, Ticker ticker) {
        StringProperty text = new SimpleStringProperty("");
        Label echo = label(text, "hint");
        ticker.onTick(echo, () -> text.set(describe(model.phone().echoRemovedDb())));
        echo.setTooltip(Widgets.tooltip("How much less of their own voice they get back than your microphone hears,"
                + " measured while only they talk."));
        return Widgets.shownWhen(text.isNotEmpty(), withId(withIcon(echo, Feather.REPEAT), "echo-removed"));
    }

    private static String describe(OptionalDouble removedDb) {
        return removedDb.isEmpty() ? "" : "Echo " + Math.round(removedDb.getAsDouble()) + " dB down";
    }

    static Label path(PhoneModel model) {
        Label path = label(about(model, call -> nameOf(call.path())), "hint");
        path.setTooltip(Widgets.tooltip(about(model, CallFacts::explainPath)));
        return withId(withIcon(path, Feather.SHUFFLE), "path");
    }

    static Label safetyCode(PhoneModel model) {
        Label code = label(about(model, call -> "Safety code " + call.safetyCode()), "hint");
        code.setTooltip(Widgets.tooltip("The call is encrypted. If you both see the same code, nobody is in between."));
        return withId(withIcon(code, Feather.LOCK), "safety-code");
    }

    private static ObservableValue<String> about(PhoneModel model, Function<Conversation, String> part) {
        return model.watchLeg(leg -> leg.map(part).orElse(""));
    }

    private static String nameOf(PeerLink.Path path) {
        return switch (path) {
            case DIRECT -> "Direct";
            case RELAY -> "Relayed";
            case TCP -> "Relayed over TCP";
        };
    }

    private static String explainPath(Conversation call) {
        String way =
                switch (call.path()) {
                    case DIRECT -> "Sound goes straight between the two computers.";
                    case RELAY -> "No direct path works, so the server passes the encrypted sound on.";
                    case TCP ->
                        "No UDP gets through, so the encrypted sound goes through the server over TCP."
                                + " A lost packet then holds up those behind it.";
                };
        return way + "\nForged or stray datagrams dropped: " + call.rejectedDatagrams();
    }
}
