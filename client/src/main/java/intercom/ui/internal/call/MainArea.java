package intercom.ui.internal.call;

import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.net.CallState;
import intercom.net.RoomState;
import intercom.ui.internal.dashboard.Dashboard;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.RoomPhase;
import intercom.ui.internal.room.SecondCaller;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Beside the sidebar: whatever needs attention, above the one view that suits the call's state. */
public final class MainArea extends BorderPane {
    private static final PseudoClass NARROW = PseudoClass.getPseudoClass("narrow");
    private static final int NARROW_BELOW = 940;
    private static final int LOW_BELOW = 640;

    private final PhoneModel model;
    private final Ticker ticker;
    private final FileDialogs dialogs;
    private final Recordings recordings;
    private final HomeView home;
    private final RingView ring;
    private final ObservableValue<Boolean> narrow = widthProperty().map(width -> width.doubleValue() < NARROW_BELOW);
    private final BooleanBinding crowded =
            widthProperty().lessThan(NARROW_BELOW).or(heightProperty().lessThan(LOW_BELOW));
    private final VBox top = new VBox();
    private final Node emptyRoom = emptyRoom();
    private @Nullable Dashboard dashboard;
    private boolean hasBar;

    public MainArea(
            PhoneModel model, Ticker ticker, FileDialogs dialogs, Recordings recordings, Consumer<Page> opener) {
        this.model = model;
        this.ticker = ticker;
        this.dialogs = dialogs;
        this.recordings = recordings;
        home = new HomeView(model, opener);
        ring = new RingView(model);
        getStyleClass().add("main");
        setMinSize(0, 0);
        top.getChildren().addAll(new SecondCaller(model, false), new Banners(model, dialogs, opener, false));
        setTop(top);
        narrow.subscribe(is -> pseudoClassStateChanged(NARROW, is));
        follow(new CallState.Idle(), model.state().call());
        model.watch(PhoneState::call).subscribe(this::follow);
        followRoom(RoomPhase.OUTSIDE, RoomPhase.of(model.state()));
        model.watch(RoomPhase::of).subscribe(this::followRoom);
    }

    private void follow(CallState before, CallState now) {
        if (model.state().currentRoom().isPresent()) {
            return;
        }
        if (now instanceof CallState.Connected) {
            showUnderBar(dashboard());
            takeFocus();
        } else if (now instanceof CallState.Ended ended) {
            // The graphs of a call stay up after it, to be read and exported.
            if (!(before instanceof CallState.Connected) && !turnedAway(ended)) {
                home.showOutcome(ended);
                setCenter(home);
            }
        } else if (now instanceof CallState.Idle) {
            goHome();
        } else if (!(now instanceof CallState.Incoming && model.settings().get().doNotDisturb())) {
            setCenter(ring);
        }
    }

    private void followRoom(RoomPhase before, RoomPhase now) {
        if (now.isInside()) {
            showUnderBar(now == RoomPhase.TALKING ? dashboard() : emptyRoom);
            if (!before.isInside()) {
                takeFocus();
            }
        } else if (now == RoomPhase.ENTERING) {
            setCenter(ring);
        } else if (!PhoneModel.isFree(model.state())) {
            follow(new CallState.Idle(), model.state().call());
        } else if (before != now) {
            model.state().room().ifPresent(this::showEnd);
        }
    }

    private void showEnd(Room room) {
        if (room.stage() == RoomState.Stage.FAILED) {
            home.showRefusal(room);
            setCenter(home);
        } else if (model.leg().isPresent()) {
            showUnderBar(dashboard());
        } else {
            goHome();
        }
    }

    private static Node emptyRoom() {
        return Widgets.styled(
                new VBox(
                        Widgets.styled(new StackPane(Widgets.icon(Feather.USERS)), "avatar", "large", "gathering"),
                        Widgets.label("Waiting for others", "headline"),
                        Widgets.wrapped(Widgets.label(
                                "Whoever joins this room hears you while your talk key is on. Add people rings somebody in.",
                                "lead"))),
                "stage-centre");
    }

    private boolean turnedAway(CallState.Ended ended) {
        return ended.direction() == CallState.Direction.INCOMING && !ring.equals(getCenter()) && getCenter() != null;
    }

    private void goHome() {
        home.showWelcome();
        setCenter(home);
    }

    /** Built for the first call, so that the window opens sooner. */
    private Node dashboard() {
        if (dashboard == null) {
            dashboard = new Dashboard(model, ticker, dialogs);
            crowded.subscribe(dashboard::setCrowded);
        }
        return dashboard;
    }

    private void showUnderBar(Node view) {
        if (!hasBar) {
            hasBar = true;
            Node bar = new VBox(
                    new CallBar(model, ticker, dialogs, recordings, this::goHome), new PlayerBar(model, ticker));
            ObservableValue<Boolean> wanted = centerProperty()
                    .map(shown -> shown instanceof Dashboard || shown.equals(emptyRoom))
                    .orElse(false);
            // Above the banners, so that Hang up never moves from under the pointer.
            top.getChildren().add(0, Widgets.shownWhen(wanted, bar));
        }
        setCenter(view);
    }

    /** Brings the call's keys within reach, unless that would interrupt typing. */
    private void takeFocus() {
        if (getScene() != null
                && !(getScene().getFocusOwner() instanceof TextInputControl input
                        && !input.getText().isEmpty())) {
            top.requestFocus();
        }
    }
}
