package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomState;
import intercom.settings.Appearance;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.RoomPhase;
import intercom.ui.internal.room.SecondCaller;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The small window: a call's essentials, a call that rings, or between calls the sidebar alone. */
public final class CompactView extends BorderPane {
    private static final Set<EndReason> OWN_DOING = EnumSet.of(EndReason.HUNG_UP, EndReason.CANCELLED);

    private final PhoneModel model;
    private final Ticker ticker;
    private final Node sidebar;
    private final RingView ring;
    private @Nullable CompactCall call;
    private boolean inUse;

    /** The sidebar is borrowed while this view {@link #setInUse is in use}. */
    public CompactView(PhoneModel model, Ticker ticker, FileDialogs dialogs, Node sidebar, Consumer<Page> opener) {
        this.model = model;
        this.ticker = ticker;
        this.sidebar = sidebar;
        ring = new RingView(model);
        getStyleClass().add("compact");
        setMinSize(0, 0);
        setTop(new VBox(bar(), new SecondCaller(model, true), new Banners(model, dialogs, opener, true)));
        model.watch(PhoneState::call).subscribe(this::follow);
        model.watch(RoomPhase::of).subscribe(this::followRoom);
    }

    public void setInUse(boolean used) {
        inUse = used;
        setCenter(used ? viewOf(model.state()) : null);
    }

    private Node bar() {
        Node pin = Widgets.named(
                Widgets.toggle(Feather.LAYERS, model.appearance().part(Appearance::onTop, Appearance::withOnTop)),
                "Stay on top");
        Node full = Widgets.iconButton(
                "Full view", Feather.MAXIMIZE_2, () -> model.compact().set(false));
        ObservableValue<Boolean> talking = model.talking();
        Node facts = shownWhen(talking, Widgets.row(CallFacts.clock(model, ticker), CallFacts.safetyCode(model)));
        Node title = shownWhen(
                talking.map(is -> !is),
                Widgets.label(
                        model.watch(
                                state -> CallLabels.isNamedRoom(state) ? "Room " + CallLabels.name(state) : "Intercom"),
                        "strong"));
        Node recording = shownWhen(
                model.watch(state -> state.controls().recording().isPresent()),
                styled(
                        Widgets.iconButton(
                                "Stop recording", Feather.DISC, () -> model.ask(new Command.StopRecording())),
                        Styles.DANGER));
        return styled(
                Widgets.row(
                        growing(Widgets.row(title, facts)), recording, styled(pin, Styles.BUTTON_ICON, "quiet"), full),
                "compact-bar");
    }

    private void follow(CallState before, CallState now) {
        if (!inUse) {
            return;
        }
        setCenter(viewOf(model.state()));
        if (now instanceof CallState.Ended ended && !OWN_DOING.contains(ended.reason())) {
            model.news().tell(MessageCode.CALL_ENDED.with(ended.message()));
        } else if (now instanceof CallState.Connected) {
            // So that the space bar talks, and presses no button.
            requestFocus();
        }
    }

    private void followRoom(RoomPhase before, RoomPhase now) {
        if (!inUse) {
            return;
        }
        setCenter(viewOf(model.state()));
        if (now.isInside() && !before.isInside()) {
            requestFocus();
        }
        model.state()
                .room()
                .filter(room -> room.stage() == RoomState.Stage.FAILED)
                .ifPresent(room -> model.news().tell(MessageCode.COULD_NOT_JOIN.with(room.message())));
    }

    private Node viewOf(PhoneState state) {
        if (PhoneModel.isConnected(state)) {
            call = call == null ? new CompactCall(model, ticker) : call;
            return call;
        }
        boolean turnedAway = state.call() instanceof CallState.Incoming && !PhoneModel.isRinging(state);
        return PhoneModel.isFree(state) || turnedAway ? sidebar : ring;
    }
}
