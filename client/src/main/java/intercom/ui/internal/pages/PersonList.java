package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.iconButton;
import static intercom.ui.internal.kit.Widgets.label;

import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.net.RoomRequest;
import intercom.net.internal.group.RoomKey;
import intercom.signal.OpenRoom;
import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Starts;
import intercom.ui.internal.room.RoomDialog;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Rooms to join and people to call. Only the rows in view exist as nodes, so its length costs nothing. */
final class PersonList extends ListView<Listing> {
    private static final PseudoClass FAVOURITE = PseudoClass.getPseudoClass("favourite");
    private static final PseudoClass MISSED = PseudoClass.getPseudoClass("missed");
    private static final PseudoClass ROOM = PseudoClass.getPseudoClass("room");
    private static final PseudoClass CROWDED = PseudoClass.getPseudoClass("crowded");
    private static final int NAMES_ON_TWO_LINES = 4;

    private final PhoneModel model;
    private final Consumer<String> caller;

    PersonList(PhoneModel model, Consumer<String> caller) {
        this.model = model;
        this.caller = caller;
        getStyleClass().add("people");
        setAccessibleText("People");
        setAccessibleHelp("Enter calls; the right arrow offers monitor, favourite and auto-answer.");
        setCellFactory(list -> new Row());
        model.connected().subscribe((before, now) -> refresh());
        setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                picked().ifPresent(this::use);
            }
        });
        // A Mac's keyboard has no menu key.
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.RIGHT) {
                Bounds list = localToScreen(getLayoutBounds());
                showMenu(list.getCenterX(), list.getMinY());
                event.consume();
            }
        });
        setOnContextMenuRequested(event -> showMenu(event.getScreenX(), event.getScreenY()));
    }

    private void showMenu(double screenX, double screenY) {
        picked().filter(Person.class::isInstance)
                .map(Person.class::cast)
                .ifPresent(person -> menu(person).show(getScene().getWindow(), screenX, screenY));
    }

    /** Keeps the same person picked, so that Enter never calls somebody who has just come online. */
    void show(List<Listing> people) {
        if (!people.equals(getItems())) {
            Optional<Listing> before = picked();
            getSelectionModel().clearSelection();
            getItems().setAll(people);
            before.flatMap(old -> people.stream()
                            .filter(row -> row.getClass() == old.getClass()
                                    && row.name().equals(old.name()))
                            .findFirst())
                    .ifPresent(getSelectionModel()::select);
        }
    }

    Optional<Listing> picked() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem());
    }

    /** Calls or adds the person, or joins the room. */
    void use(Listing row) {
        if (!(row instanceof Listing.OfRoom open)) {
            caller.accept(row.name());
        } else if (open.room().locked() || Starts.wouldEndCall(model)) {
            RoomDialog.show(model, this, row.name());
        } else {
            Starts.join(model, RoomKey.of(RoomRequest.named(row.name())), Starts.lastRole(model, row.name()));
        }
    }

    /** What becomes of a name: during a call it is added. */
    static String verb(PhoneState state) {
        return PhoneModel.isConnected(state) ? "Add" : "Call";
    }

    private ContextMenu menu(Person person) {
        CheckMenuItem favourite = new CheckMenuItem("Favourite");
        favourite.setSelected(person.contact().favourite());
        favourite.setOnAction(event -> toggleFavourite(person));
        boolean keyKnown = person.contact().trustedKey().isPresent();
        CheckMenuItem auto = new CheckMenuItem("Answer automatically" + (keyKnown ? "" : " (after a first call)"));
        auto.setDisable(!keyKnown);
        auto.setSelected(person.contact().autoAnswer());
        auto.setOnAction(event -> model.autoAnswer(person.name()).set(auto.isSelected()));
        return new ContextMenu(
                Widgets.item(verb(model.state()), () -> caller.accept(person.name())),
                Widgets.item("Monitor", () -> monitor(person.name())),
                favourite,
                auto);
    }

    private void monitor(String station) {
        Starts.monitor(model, station);
        model.panel().set(true);
    }

    private void toggleFavourite(Person person) {
        model.ask(new Command.ChangeContacts(contacts ->
                contacts.withFavourite(person.name(), !person.contact().favourite())));
    }

    private final class Row extends ListCell<Listing> {
        private final Avatar avatar = new Avatar("small");
        private final Label name = label("", "person-name");
        private final Label detail = label("", "hint");
        private final Button star = Widgets.styled(
                iconButton("Favourite", Feather.STAR, () -> toggleFavourite((Person) getItem())), "star");
        private final Button listen = iconButton(
                "Monitor", Feather.HEADPHONES, () -> monitor(getItem().name()));
        private final Button call = iconButton("Call", Feather.PHONE, () -> use(getItem()));
        private final StackPane portrait = new StackPane();
        private final HBox content = Widgets.row(portrait, growing(Widgets.lines(name, detail)), listen, star, call);

        Row() {
            // The row takes the list's width, however long the name.
            setPrefWidth(0);
            call.disableProperty().bind(model.watch(state -> !PhoneModel.canRing(state)));
            name.setTooltip(Widgets.tooltip(name.textProperty()));
            detail.setTooltip(Widgets.tooltip(detail.textProperty()));
            star.setFocusTraversable(false);
            listen.setFocusTraversable(false);
            Widgets.shownWhen(hoverProperty().or(selectedProperty()), listen);
            call.setFocusTraversable(false);
            setOnMouseClicked(event -> {
                if (!isEmpty() && event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2) {
                    call.fire();
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Listing row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(row == null ? null : content);
            pseudoClassStateChanged(ROOM, row instanceof Listing.OfRoom);
            pseudoClassStateChanged(
                    CROWDED,
                    row instanceof Listing.OfRoom open && open.room().members().size() > NAMES_ON_TWO_LINES);
            pseudoClassStateChanged(
                    FAVOURITE, row instanceof Person person && person.contact().favourite());
            pseudoClassStateChanged(MISSED, row instanceof Person person && person.missed());
            if (row != null) {
                name.setText(row.name());
                detail.setText(row.detail());
                setAccessibleText(row.name() + ", " + row.detail());
                if (row instanceof Listing.OfRoom open) {
                    showRoom(open.room());
                } else {
                    showPerson(row.name());
                }
            }
        }

        private void showRoom(OpenRoom room) {
            Node icon = Widgets.icon(room.locked() ? Feather.LOCK : Feather.USERS);
            portrait.getChildren().setAll(Widgets.styled(new StackPane(icon), "avatar", "small", "gathering"));
            content.getChildren().removeAll(listen, star);
            offer("Join " + room.name(), Feather.LOG_IN);
        }

        private void showPerson(String person) {
            avatar.show(person);
            portrait.getChildren().setAll(avatar);
            if (star.getParent() == null) {
                content.getChildren().addAll(2, List.of(listen, star));
            }
            listen.setAccessibleText("Monitor " + person);
            star.setAccessibleText("Favourite " + person);
            offer(verb(model.state()) + " " + person, model.connected().get() ? Feather.USER_PLUS : Feather.PHONE);
        }

        private void offer(String action, Feather icon) {
            Widgets.withIcon(call, icon).setAccessibleText(action);
            call.getTooltip().setText(action);
        }
    }
}
