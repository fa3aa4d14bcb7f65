package intercom.ui;

import intercom.ui.internal.call.CompactView;
import intercom.ui.internal.call.FullRoom;
import intercom.ui.internal.call.MainArea;
import intercom.ui.internal.call.Recordings;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.pages.DesktopFacts;
import intercom.ui.internal.pages.Sidebar;
import intercom.ui.internal.room.Comings;
import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;

/** The window's content: the full view or the compact one. They share the sidebar. */
final class Views extends BorderPane {
    private final PhoneModel model;
    private final Sidebar sidebar;
    private final Recordings recordings;
    private final MainArea main;
    private final CompactView compact;

    Views(PhoneModel model, Ticker ticker, DesktopFacts facts) {
        this.model = model;
        sidebar = new Sidebar(model, ticker, facts);
        recordings = new Recordings(model);
        main = new MainArea(model, ticker, facts.dialogs(), recordings, this::open);
        compact = new CompactView(model, ticker, facts.dialogs(), sidebar, this::open);
        Comings.announce(model);
        FullRoom.follow(model);
        model.compact().value().subscribe(this::arrange);
    }

    /** Whether the page with the microphone's meter is in the window. */
    BooleanExpression showsSoundPage() {
        return sidebar.page().isEqualTo(Page.SOUND).and(sidebar.sceneProperty().isNotNull());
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
        Optional.ofNullable(lookup(".banner .message")).ifPresent(Node::requestFocus);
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
        setCenter(small ? compact : main);
        requestFocus();
    }
}
