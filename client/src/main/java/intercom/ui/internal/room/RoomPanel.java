package intercom.ui.internal.room;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.RoomPhase;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.nearby.InvitationActions;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The sidebar's first page. In a room it shows the members, and everybody else is one click away. */
public final class RoomPanel extends VBox {
    private final PhoneModel model;
    private final BooleanProperty showsMembers = new SimpleBooleanProperty();

    public RoomPanel(PhoneModel model, Ticker ticker, Region everybody) {
        this.model = model;
        ObservableValue<Boolean> inside =
                model.watch(state -> RoomPhase.of(state).isInside());
        Node choice = shownWhen(inside, choice());
        Node members = growing(new VBox(growing(Widgets.scrolling(new MemberList(model, ticker))), footer()));
        getStyleClass().add("room-panel");
        getChildren().addAll(choice, growing(everybody));
        showsMembers.subscribe((before, shown) -> getChildren().set(1, shown ? members : everybody));
        inside.subscribe(showsMembers::set);
        model.watch(state -> PhoneModel.membersOf(state).stream()
                        .filter(member -> !member.hasArrived())
                        .count())
                .subscribe((before, invited) -> showsMembers.set(showsMembers.get() || invited > before));
    }

    public void showEverybody() {
        showsMembers.set(false);
    }

    public static Node panelButton(PhoneModel model, String text) {
        ToggleButton button =
                Widgets.named(Widgets.toggle(Feather.GRID, model.panel()), "Talk panel: announce, rooms and monitors");
        button.setText(text);
        return button;
    }

    private Node choice() {
        Options<Boolean> options = new Options<>(Setting.of(showsMembers, showsMembers::set));
        RadioButton here = growing(options.segment("", true));
        here.textProperty()
                .bind(model.watch(
                        state -> "Here · " + (CallLabels.present(state).size() + 1)));
        return styled(new HBox(here, growing(options.segment("Add people", false))), "segments");
    }

    private Node footer() {
        CheckBox tracks = Fields.toggle("Record a track for each", model.tracks());
        tracks.setTooltip(Widgets.tooltip("Record saves the mix. With this, it also saves a file for each member."));
        tracks.disableProperty()
                .bind(model.watch(state -> state.controls().recording().isPresent()));
        return styled(
                Widgets.row(
                        tracks,
                        Widgets.gap(),
                        InvitationActions.copyButton(model),
                        styled(panelButton(model, ""), Styles.BUTTON_ICON, "quiet")),
                "room-footer");
    }
}
