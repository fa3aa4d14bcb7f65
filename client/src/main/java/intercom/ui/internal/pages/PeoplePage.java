package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withId;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.net.ConnectionState;
import intercom.net.Roster;
import intercom.settings.CallLog;
import intercom.signal.Names;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Type or pick a name and call. What is typed also searches the server's list and the recent calls. */
final class PeoplePage extends VBox {
    private final PhoneModel model;
    private final TextField name = withId(SteadyCaretSkin.on(new TextField()), "name-to-call");
    private final PersonList list;
    private final BooleanProperty showsRecent = new SimpleBooleanProperty();
    private final RadioButton onlineTab;
    private final RadioButton recentTab;
    private final Label emptyText = Widgets.hint("");
    private final Label moreText = Widgets.hint("");
    private List<CallLog.Entry> seenCalls;

    PeoplePage(PhoneModel model) {
        this.model = model;
        seenCalls = model.state().callLog().calls();
        list = growing(new PersonList(model, this::call));
        list.setPlaceholder(styled(new VBox(Widgets.icon(Feather.USERS), emptyText), "empty"));
        Options<Boolean> tabs = new Options<>(Setting.of(showsRecent, showsRecent::set));
        onlineTab = growing(tabs.segment("", false));
        recentTab = withId(growing(tabs.segment("", true)), "recent");
        getStyleClass().add("people-page");
        getChildren().addAll(dialRow(), styled(new HBox(onlineTab, recentTab), "segments"), list);
        getChildren().add(shownWhen(moreText.textProperty().isNotEmpty(), moreText));

        model.watch(state -> state).subscribe(state -> refresh());
        showsRecent.subscribe(recent -> refresh());
        name.textProperty().subscribe((before, typed) -> {
            list.getSelectionModel().clearSelection();
            model.phone().search(typed);
            refresh();
        });
    }

    void focusName() {
        name.requestFocus();
        name.selectAll();
    }

    private Node dialRow() {
        name.setPromptText("Name to call or find");
        name.setAccessibleText("Name to call or find");
        name.setOnAction(event -> callChosen());
        name.addEventFilter(KeyEvent.KEY_PRESSED, this::steer);
        Button call = Widgets.withIcon(Widgets.button("Call", this::callChosen, Styles.ACCENT), Feather.PHONE);
        call.disableProperty().bind(model.watch(state -> !PhoneModel.isFree(state)));
        return row(growing(name), withId(call, "call"));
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
        call(list.picked().map(Person::name).orElse(name.getText()));
    }

    private void call(String peer) {
        if (peer.isBlank()) {
            focusName();
        } else if (PhoneModel.isFree(model.state())) {
            model.phone().call(peer.strip());
            name.clear();
            list.getSelectionModel().clearSelection();
        }
    }

    private void refresh() {
        PhoneState state = model.state();
        Roster roster = state.presence().roster();
        boolean recent = showsRecent.get();
        if (recent) {
            seenCalls = state.callLog().calls();
        }
        list.show(recent ? Person.recent(state, name.getText()) : Person.online(state, name.getText()));
        highlightMatch(roster);
        onlineTab.setText("Online · " + roster.online());
        long missed = state.callLog().calls().stream()
                .filter(call -> call.kind() == CallLog.Kind.MISSED && !seenCalls.contains(call))
                .count();
        recentTab.setText(missed == 0 ? "Recent" : "Recent · " + missed + " missed");
        recentTab.pseudoClassStateChanged(Styles.STATE_DANGER, missed > 0);
        emptyText.setText(whyEmpty(state));
        moreText.setText(
                roster.more() && !recent
                        ? "These are the first " + roster.names().size() + ". Type a name to search them all."
                        : "");
    }

    /** A list that is cut short, or still that of another search, may lack the very name typed, so it proposes no other. */
    private void highlightMatch(Roster roster) {
        String typed = name.getText();
        if (!typed.isBlank() && !list.isFocused()) {
            boolean whole = !roster.more() && Names.key(typed).contains(Names.key(roster.query()));
            boolean open = whole && !showsRecent.get() && list.picked().isEmpty();
            Person.bestMatch(list.getItems(), typed)
                    .filter(best -> open || Names.same(best.name(), typed))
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
