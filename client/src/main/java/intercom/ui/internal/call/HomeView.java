package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withIcon;
import static intercom.ui.internal.kit.Widgets.withId;
import static intercom.ui.internal.kit.Widgets.wrapped;

import atlantafx.base.theme.Styles;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.EndReason;
import intercom.ui.internal.kit.Assets;
import intercom.ui.internal.kit.Spoken;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.room.RoomDialog;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** With no call: how to begin, or why the last call did not come about. */
final class HomeView extends VBox {
    private static final int LOGO_PIXELS = 88;

    private final PhoneModel model;
    private final Node[] welcome;

    HomeView(PhoneModel model, Consumer<Page> opener) {
        this.model = model;
        getStyleClass().add("stage-centre");
        ImageView logo = new ImageView(new Image(Assets.url("icon-256.png"), LOGO_PIXELS, 0, true, true));
        Button echo = withIcon(
                button("Call echo", () -> model.ask(new Command.Call(Phone.ECHO)), Styles.ACCENT), Feather.PHONE);
        welcome = new Node[] {
            logo,
            label(model.watch(state -> isOnline(state) ? "Ready to call" : "Not connected"), "headline"),
            wrapped(label(model.watch(HomeView::advice), "lead")),
            row(
                    shownWhen(model.watch(HomeView::hasEcho), echo),
                    withIcon(button("Check your sound", () -> opener.accept(Page.SOUND)), Feather.MIC),
                    withIcon(button("Join or host", () -> opener.accept(Page.NETWORK)), Feather.GLOBE))
        };
    }

    void showWelcome() {
        getChildren().setAll(welcome);
    }

    void showOutcome(CallState.Ended ended) {
        boolean incoming = ended.direction() == CallState.Direction.INCOMING;
        String title =
                switch (ended.reason()) {
                    case CANCELLED, HUNG_UP -> "";
                    case DECLINED -> incoming ? "" : "Call declined";
                    case MISSED -> "Missed call";
                    case KEY_CHANGED, NOT_ALLOWED -> "Call refused";
                    case NO_ANSWER -> "No answer";
                    case BUSY, DO_NOT_DISTURB -> "Not available";
                    case UNKNOWN_NAME, OWN_NAME -> "Nobody to call";
                    case PEER_HUNG_UP, PEER_GONE, NO_PATH, OFFLINE, FAILED -> "The call did not connect";
                };
        if (title.isEmpty()) {
            showWelcome();
            return;
        }
        Runnable seen = () -> model.ask(new Command.SeeMissedCalls(ended.reason() == EndReason.MISSED ? 1 : 0));
        Runnable call = () -> {
            seen.run();
            model.ask(new Command.Call(ended.peer()));
        };
        showFailure(title, ended.message(), button(incoming ? "Call back" : "Try again", call, Styles.ACCENT), seen);
    }

    void showRefusal(Room room) {
        showFailure(
                "Could not join",
                room.message(),
                button("Try again", () -> RoomDialog.show(model, this, room.name()), Styles.ACCENT),
                () -> {});
    }

    private void showFailure(String title, String why, Button again, Runnable seen) {
        Runnable close = () -> {
            seen.run();
            showWelcome();
        };
        getChildren()
                .setAll(
                        styled(new StackPane(Widgets.icon(Feather.PHONE_MISSED)), "avatar", "large", "outcome"),
                        label(title, "headline"),
                        Spoken.whenShown(withId(wrapped(label(why, "lead")), "outcome")),
                        row(withIcon(again, Feather.PHONE), button("Close", close)));
    }

    private static String advice(PhoneState state) {
        if (!isOnline(state)) {
            return "Calls need a server, where people find each other by name.";
        }
        return hasEcho(state)
                ? "Pick someone on the left, or try it alone:\necho sends back whatever it hears."
                : "Pick someone on the left, or type a name and press Enter.";
    }

    private static boolean isOnline(PhoneState state) {
        return state.presence().connection() instanceof ConnectionState.Online;
    }

    private static boolean hasEcho(PhoneState state) {
        return isOnline(state) && state.serverName().isEmpty();
    }
}
