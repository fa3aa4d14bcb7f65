package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withId;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.net.ConnectionState;
import intercom.net.Invitation;
import intercom.net.Roster;
import intercom.signal.Names;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.nearby.CallBox;
import intercom.ui.internal.nearby.FirstRunCard;
import intercom.ui.internal.nearby.InvitationActions;
import intercom.ui.internal.nearby.NearbySection;
import intercom.ui.internal.nearby.Visits;
import intercom.ui.internal.room.RoomDialog;
import intercom.ui.internal.room.RoomPanel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Type or pick a name and call, or add it to the call; or join a room. What is typed also searches the server's list and the recent calls. */
final class PeoplePage extends VBox {
    private final PhoneModel model;
    private final CallBox name;
    private final PersonList list;
    private final BooleanProperty showsRecent = new SimpleBooleanProperty();
    private final RadioButton onlineTab;
    private final RadioButton recentTab;
    private final Label emptyText = Widgets.hint("");
    private final Label moreText = Widgets.hint("");
    /** Whether the list is in the window, and that in front. */
    private final ObservableValue<Boolean> inSight = sceneProperty()
            .flatMap(Scene::windowProperty)
            .flatMap(window -> window.showingProperty().and(window.focusedProperty()))
            .orElse(false);

    PeoplePage(PhoneModel model) {
        this.model = model;
        name = withId(new CallBox(model), "name-to-call");
        SteadyCaretSkin.on(name);

        list = growing(new PersonList(model, this::call));
        list.setPlaceholder(styled(new VBox(Widgets.icon(Feather.USERS), emptyText), "empty"));
        Options<Boolean> tabs = new Options<>(Setting.of(showsRecent, showsRecent::set));
        onlineTab = growing(tabs.segment("", false));
        recentTab = withId(growing(tabs.segment("", true)), "recent");
        getStyleClass().add("people-page");
        getChildren()
                .addAll(
                        new FirstRunCard(model),
                        Visits.banner(model),
                        dialRow(),
                        styled(new HBox(onlineTab, recentTab), "segments"),
                        list);
        getChildren().add(shownWhen(moreText.textProperty().isNotEmpty(), moreText));
        getChildren().add(new NearbySection(model));
        getChildren().add(roomButton());

        model.watch(state -> state).subscribe(state -> refresh());
        showsRecent.subscribe(recent -> refresh());
        inSight.flatMap(seen -> showsRecent.map(recent -> seen && recent))
                .flatMap(read -> model.watch(state -> read ? state.callLog().unseen() : 0))
                .subscribe(missed -> {
                    if (missed > 0) {
                        model.ask(new Command.SeeMissedCalls(missed));
                    }
                });
        name.textProperty().subscribe((before, typed) -> {
            list.getSelectionModel().clearSelection();
            model.ask(new Command.Search(Invitation.isIn(typed) ? "" : typed));
            refresh();
        });
    }

    void focusName() {
        name.requestFocus();
        name.selectAll();
    }

    private Node dialRow() {
        name.setPromptText("Name or invitation");
        name.setAccessibleText("Name to call or find");
        name.setOnAction(event -> callChosen());
        name.addEventFilter(KeyEvent.KEY_PRESSED, this::steer);
        Button call = Widgets.button("", this::callChosen, Styles.ACCENT);
        call.textProperty().bind(model.watch(PersonList::verb));
        model.connected().subscribe(adding -> Widgets.withIcon(call, adding ? Feather.USER_PLUS : Feather.PHONE));
        call.disableProperty().bind(model.watch(state -> !PhoneModel.canRing(state)));
        return row(growing(name), withId(call, "call"), InvitationActions.copyButton(model));
    }

    private Node roomButton() {
        Button join = Widgets.button("Join or open a room…", () -> RoomDialog.show(model, this, ""));
        return row(growing(join), RoomPanel.panelButton(model, "Panel"));
    }

    private void steer(KeyEvent event) {
        switch (event.getCode()) {
            case ESCAPE -> name.clear();
            case DOWN -> {
                int next = Math.min(
                        list.getSelectionModel().getSelectedIndex() + 1,
                        list.getItems().size() - 1);
                list.requestFocus();
                list.getSelectionModel().select(next);
                event.consume();
            }
            default -> {}
        }
    }

    private void callChosen() {
        if (!name.followIfInvitation()) {
            list.picked()
                    .ifPresentOrElse(
                            this::use,
                            () -> roomNamed(name.getText()).ifPresentOrElse(this::use, () -> call(name.getText())));
        }
    }

    /** A room's name that stayed in the field would hide all the other rooms. */
    private void use(Listing row) {
        list.use(row);
        if (row instanceof Listing.OfRoom) {
            name.clear();
        }
    }

    /** The listed room of that very name, unless a person has it too. */
    private Optional<Listing.OfRoom> roomNamed(String typed) {
        PhoneState state = model.state();
        boolean person = state.presence().roster().names().stream().anyMatch(other -> Names.same(other, typed));
        return Listing.OfRoom.open(state, typed).stream()
                .filter(room -> !person && Names.same(room.name(), typed))
                .findFirst();
    }

    private void call(String peer) {
        if (peer.isBlank()) {
            focusName();
        } else if (PhoneModel.canRing(model.state())) {
            if (PhoneModel.isFree(model.state())) {
                model.ask(new Command.Call(peer.strip()));
            } else {
                model.ask(new Command.Add(peer.strip()));
            }
            name.clear();
            list.getSelectionModel().clearSelection();
        }
    }

    private void refresh() {
        PhoneState state = model.state();
        Roster roster = state.presence().roster();
        boolean recent = showsRecent.get();

        String typed = name.getText();
        List<Person> people = recent ? Person.recent(state, typed) : Person.online(state, typed);
        List<Listing> rows = new ArrayList<>(recent ? List.of() : Listing.OfRoom.open(state, typed));
        rows.addAll(people);
        list.show(rows);
        highlightMatch(roster, people);
        onlineTab.setText("Online · " + roster.online());
        int missed = state.callLog().unseen();
        recentTab.setText(missed == 0 ? "Recent" : "Recent · " + missed + " missed");
        recentTab.pseudoClassStateChanged(Styles.STATE_DANGER, missed > 0);
        emptyText.setText(whyEmpty(state));
        moreText.setText(
                roster.more() && !recent
                        ? "These are the first " + roster.names().size() + ". Type a name to search them all."
                        : "");
    }

    /** A list that is cut short, or still that of another search, may lack the very name typed, so it proposes no other. */
    private void highlightMatch(Roster roster, List<Person> people) {
        String typed = name.getText();
        if (!typed.isBlank() && !list.isFocused()) {
            boolean whole = !roster.more() && Names.key(typed).contains(Names.key(roster.query()));
            boolean open = whole && !showsRecent.get() && list.picked().isEmpty();
            Optional<Listing> room = roomNamed(typed).map(Listing.class::cast).filter(list.getItems()::contains);
            room.or(() -> Person.bestMatch(people, typed).filter(best -> open || Names.same(best.name(), typed)))
                    .ifPresent(list.getSelectionModel()::select);
        }
    }

    private String whyEmpty(PhoneState state) {
        if (showsRecent.get()) {
            return name.getText().isBlank() ? "Your calls will be listed here." : "No recent call has that name.";
        }
        if (!(state.presence().connection() instanceof ConnectionState.Online)) {
            return "People appear here once you are online.";
        }
        return name.getText().isBlank() ? "Nobody else is online yet." : "Nobody online has that name.";
    }
}
