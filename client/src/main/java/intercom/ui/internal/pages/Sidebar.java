package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.lines;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.scrolling;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withId;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.net.ConnectionState;
import intercom.settings.Settings;
import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.RoomPhase;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.room.RoomPanel;
import java.util.EnumMap;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Who I am, and one page at a time. Settings live here, not in dialogs, so the graphs stay in view while tuning. */
public final class Sidebar extends VBox {
    private final PhoneModel model;
    private final Ticker ticker;
    private final DesktopFacts facts;
    private final PeoplePage people;
    private final RoomPanel room;
    private final StackPane slot = growing(new StackPane());
    private final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.PEOPLE);
    private final Map<Page, Node> built = new EnumMap<>(Page.class);

    public Sidebar(PhoneModel model, Ticker ticker, DesktopFacts facts) {
        this.model = model;
        this.facts = facts;
        this.ticker = ticker;
        people = new PeoplePage(model);
        room = new RoomPanel(model, ticker, people);
        getStyleClass().add("sidebar");
        getChildren().addAll(identity(), slot, tabs());
        page.subscribe(shown -> slot.getChildren().setAll(built.computeIfAbsent(shown, this::build)));
        model.watch(state -> RoomPhase.of(state).isInside()).subscribe(inside -> {
            if (inside) {
                page.set(Page.PEOPLE);
            }
        });
    }

    public ReadOnlyObjectProperty<Page> page() {
        return page;
    }

    /** Shows a page and leaves the focus just before its first control. */
    public void open(Page next) {
        page.set(next);
        slot.requestFocus();
    }

    public void dial() {
        page.set(Page.PEOPLE);
        room.showEverybody();
        people.focusName();
    }

    private Node build(Page wanted) {
        return switch (wanted) {
            case PEOPLE -> filling(room);
            case SOUND -> form(new SoundPage(model, ticker));
            case QUALITY -> form(new QualityPage(model.codec()));
            case NETWORK -> form(new NetworkPage(model, facts));
            case SETTINGS -> form(new SettingsPage(model, facts));
            case HELP -> readable(form(new HelpPage(model, facts)));
        };
    }

    /** A page of words has no controls for Tab to scroll to, so it takes the arrow keys itself. */
    private static Node readable(Node page) {
        page.setFocusTraversable(true);
        page.setAccessibleText(Page.HELP.label());
        return styled(page, "readable");
    }

    /** It scrolls only in a window too low for its least height, and so never pushes the tabs out. */
    private static Node filling(Node content) {
        ScrollPane pane = scrolling(content);
        pane.setFitToHeight(true);
        return pane;
    }

    private static Node form(Node content) {
        return scrolling(styled(content, "form"));
    }

    private Node identity() {
        ObservableValue<String> name = model.watch(state -> state.presence().name());
        Region lamp = new Region();
        model.watch(Sidebar::status).subscribe(now -> lamp.getStyleClass().setAll("lamp", now.lamp()));
        Label status = withId(label(model.watch(Sidebar::status).map(Status::text), "hint"), "connection");
        status.setGraphic(lamp);
        ToggleButton quiet = Widgets.toggle(
                Feather.BELL,
                Feather.BELL_OFF,
                model.settings().part(Settings::doNotDisturb, Settings::withDoNotDisturb));
        styled(Widgets.named(quiet, "Do not disturb"), Styles.BUTTON_ICON, "quiet", "alarming");
        Node who = growing(lines(withId(Widgets.name(name, "strong"), "my-name"), status));
        return styled(row(new Avatar("medium", name), who, help(), quiet), "identity");
    }

    private Node help() {
        Setting<Boolean> shown = Setting.of(page.map(Page.HELP::equals), on -> open(on ? Page.HELP : Page.PEOPLE));
        return styled(
                Widgets.named(Widgets.toggle(Page.HELP.icon(), shown), Page.HELP.label()), Styles.BUTTON_ICON, "quiet");
    }

    private record Status(String text, String lamp) {}

    private static Status status(PhoneState state) {
        ConnectionState connection = state.presence().connection();
        if (connection instanceof ConnectionState.Connecting) {
            return new Status("Connecting…", "waiting");
        } else if (connection instanceof ConnectionState.Retrying) {
            return new Status("Offline, trying again…", "waiting");
        } else if (connection instanceof ConnectionState.Failed) {
            return new Status("Offline", "off");
        } else if (state.settings().doNotDisturb()) {
            return new Status("Do not disturb", "off");
        } else if (state.presence().hosting()) {
            return new Status("Online, hosting", "on");
        }
        return new Status(state.serverName().map(name -> "Online at " + name).orElse("Online on this computer"), "on");
    }

    private Node tabs() {
        Options<Page> options = new Options<>(Setting.of(page, page::set));
        HBox tabs = styled(new HBox(), "tabs");
        for (Page each : Page.TABS) {
            tabs.getChildren().add(growing(Widgets.withIcon(options.segment(each.label(), each), each.icon())));
        }
        return tabs;
    }
}
