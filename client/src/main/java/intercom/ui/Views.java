package intercom.ui;

import intercom.net.internal.group.Job;
import intercom.ui.internal.call.CompactView;
import intercom.ui.internal.call.FullRoom;
import intercom.ui.internal.call.MainArea;
import intercom.ui.internal.call.PanelArea;
import intercom.ui.internal.call.Recordings;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.pages.DesktopFacts;
import intercom.ui.internal.pages.Sidebar;
import intercom.ui.internal.panel.AlertBar;
import intercom.ui.internal.panel.TalkPanel;
import intercom.ui.internal.room.Comings;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import org.jspecify.annotations.Nullable;

/** The window's content: the full view, the talk panel or the compact view. They share the sidebar and the alerts. */
final class Views extends BorderPane {
    private final PhoneModel model;
    private final Sidebar sidebar;
    private final Recordings recordings;
    private final MainArea main;
    private final CompactView compact;
    private final AlertBar alerts;
    private final Supplier<TalkPanel> panelMaker;
    private final FileDialogs dialogs;
    private @Nullable TalkPanel panel;
    private @Nullable Node panelArea;

    Views(PhoneModel model, DailyJobs jobs, Ticker ticker, DesktopFacts facts) {
        this.model = model;
        sidebar = new Sidebar(model, ticker, facts);
        recordings = new Recordings(model);
        main = new MainArea(model, ticker, facts.dialogs(), recordings, this::open);
        compact = new CompactView(model, ticker, facts.dialogs(), sidebar, this::open);
        alerts = new AlertBar(model, jobs.alerts());
        dialogs = facts.dialogs();
        panelMaker = () -> new TalkPanel(model, jobs, ticker, facts.keyProblem());
        Comings.announce(model);
        FullRoom.follow(model);
        model.compact().value().subscribe(this::arrange);
        model.panel().value().subscribe((before, shown) -> arrangeCentre());
    }

    /** Whether the page with the microphone's meter is in the window. */
    BooleanExpression showsSoundPage() {
        return sidebar.page().isEqualTo(Page.SOUND).and(sidebar.sceneProperty().isNotNull());
    }

    BooleanExpression showsStationMeter() {
        return BooleanExpression.booleanExpression(centerProperty()
                .flatMap(shown -> model.groups()
                        .map(groups -> shown instanceof PanelArea
                                && groups.stream().anyMatch(group -> group.job() == Job.MONITORING))));
    }

    void open(Page page) {
        bringOutSidebar();
        sidebar.open(page);
    }

    void dial() {
        bringOutSidebar();
        sidebar.dial();
    }

    void toggleRecording() {
        if (PhoneModel.isConnected(model.state())) {
            recordings.running().set(!recordings.running().get());
        }
    }

    /** Tab then leads to its buttons. */
    void focusBanner() {
        Optional.ofNullable(getCenter().lookup(".banner .message")).ifPresent(Node::requestFocus);
    }

    void focusAlerts() {
        Optional.ofNullable(alerts.lookup(".message")).ifPresent(Node::requestFocus);
    }

    void togglePanel() {
        model.panel().set(model.compact().get() || !model.panel().get());
    }

    void writeText() {
        model.panel().set(true);
        applyCss();
        layout();
        Optional.ofNullable(panel).ifPresent(TalkPanel::focusText);
    }

    /** During a call the compact view has no room for it. */
    private void bringOutSidebar() {
        if (sidebar.getScene() == null) {
            model.compact().set(false);
        }
    }

    private void arrange(boolean small) {
        setLeft(null);
        compact.setInUse(small);
        setLeft(small ? null : sidebar);
        // On the side that is away from Mute and Hang up, which must not move from under the pointer.
        setTop(null);
        setBottom(small ? null : alerts);
        setTop(small ? alerts : null);
        arrangeCentre();
    }

    private void arrangeCentre() {
        setCenter(model.compact().get() ? compact : model.panel().get() ? panelArea() : main);
        requestFocus();
    }

    /** Built when it is first wanted, so that the window opens sooner. */
    private Node panelArea() {
        if (panelArea == null) {
            panel = panelMaker.get();
            panelArea = new PanelArea(model, dialogs, this::open, panel);
        }
        return panelArea;
    }
}
