package intercom.ui.internal.call;

import intercom.call.PhoneState;
import intercom.net.CallState;
import intercom.ui.internal.dashboard.Dashboard;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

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
    private @Nullable Dashboard dashboard;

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
        top.getChildren().add(new Banners(model, dialogs, opener, false));
        setTop(top);
        narrow.subscribe(is -> pseudoClassStateChanged(NARROW, is));
        follow(new CallState.Idle(), model.state().call());
        model.watch(PhoneState::call).subscribe(this::follow);
    }

    private void follow(CallState before, CallState now) {
        if (now instanceof CallState.Connected) {
            setCenter(dashboard());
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
            // Above the banners, so that Hang up never moves from under the pointer.
            Node bar = new CallBar(model, ticker, dialogs, recordings, this::goHome);
            top.getChildren()
                    .add(
                            0,
                            Widgets.shownWhen(
                                    centerProperty()
                                            .map(Dashboard.class::isInstance)
                                            .orElse(false),
                                    bar));
        }
        return dashboard;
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
