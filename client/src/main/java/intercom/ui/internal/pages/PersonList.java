package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.iconButton;
import static intercom.ui.internal.kit.Widgets.label;

import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** People to call. Only the rows in view exist as nodes, so its length costs nothing. */
final class PersonList extends ListView<Person> {
    private static final PseudoClass FAVOURITE = PseudoClass.getPseudoClass("favourite");
    private static final PseudoClass MISSED = PseudoClass.getPseudoClass("missed");

    private final PhoneModel model;
    private final Consumer<String> caller;

    PersonList(PhoneModel model, Consumer<String> caller) {
        this.model = model;
        this.caller = caller;
        getStyleClass().add("people");
        setAccessibleText("People");
        setAccessibleHelp("Enter calls; the menu key offers favourite and auto-answer.");
        setCellFactory(list -> new Row());
        setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                picked().map(Person::name).ifPresent(caller);
            }
        });
        setOnContextMenuRequested(event -> picked().ifPresent(
                        person -> menu(person).show(getScene().getWindow(), event.getScreenX(), event.getScreenY())));
    }

    /** Keeps the same person picked, so that Enter never calls somebody who has just come online. */
    void show(List<Person> people) {
        if (!people.equals(getItems())) {
            Optional<Person> before = picked();
            getSelectionModel().clearSelection();
            getItems().setAll(people);
            before.flatMap(old -> people.stream()
                            .filter(person -> person.name().equals(old.name()))
                            .findFirst())
                    .ifPresent(getSelectionModel()::select);
        }
    }

    Optional<Person> picked() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem());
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
        return new ContextMenu(Widgets.item("Call", () -> caller.accept(person.name())), favourite, auto);
    }

    private void toggleFavourite(Person person) {
        model.phone()
                .updateContacts(contacts ->
                        contacts.withFavourite(person.name(), !person.contact().favourite()));
    }

    private final class Row extends ListCell<Person> {
        private final Avatar avatar = new Avatar("small");
        private final Label name = label("", "person-name");
        private final Label detail = label("", "hint");
        private final Button star =
                Widgets.styled(iconButton("Favourite", Feather.STAR, () -> toggleFavourite(getItem())), "star");
        private final Button call =
                iconButton("Call", Feather.PHONE, () -> caller.accept(getItem().name()));
        private final Node content = Widgets.row(avatar, growing(Widgets.lines(name, detail)), star, call);

        Row() {
            // The row takes the list's width, however long the name.
            setPrefWidth(0);
            name.setTooltip(Widgets.tooltip(name.textProperty()));
            star.setFocusTraversable(false);
            call.setFocusTraversable(false);
            call.disableProperty().bind(model.watch(state -> !PhoneModel.isFree(state)));
            setOnMouseClicked(event -> {
                if (!isEmpty() && event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2) {
                    call.fire();
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Person person, boolean empty) {
            super.updateItem(person, empty);
            setGraphic(person == null ? null : content);
            if (person != null) {
                avatar.show(person.name());
                name.setText(person.name());
                detail.setText(person.detail());
                star.setAccessibleText("Favourite " + person.name());
                call.setAccessibleText("Call " + person.name());
                setAccessibleText(person.name() + ", " + person.detail());
                pseudoClassStateChanged(FAVOURITE, person.contact().favourite());
                pseudoClassStateChanged(MISSED, person.missed());
            }
        }
    }
}
