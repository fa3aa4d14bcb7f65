package intercom.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.net.CallState;
import intercom.settings.Appearance;
import intercom.settings.Appearance.Theme;
import intercom.ui.internal.call.MainArea;
import intercom.ui.internal.kit.Assets;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.pages.Sidebar;
import javafx.application.Application;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.css.PseudoClass;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;

/** Puts the views on a stage, and looks after its title, size and theme. */
final class Frame {

    private static final PseudoClass DARK = PseudoClass.getPseudoClass("dark");

    private final Stage stage;
    private final Ticker ticker = new Ticker();
    private final BorderPane root = new BorderPane();
    private final Setting<Appearance> appearance;

    /** Held here, as a binding lives only as long as somebody refers to it. */
    private final BooleanBinding live;

    Frame(Stage stage, Phone phone, FileDialogs dialogs) {
        this.stage = stage;
        PhoneModel model = new PhoneModel(phone);
        appearance = model.appearance();
        appearance.value().map(Appearance::theme).subscribe(this::applyTheme);

        Sidebar sidebar = new Sidebar(model, ticker);
        root.setLeft(sidebar);
        root.setCenter(new MainArea(model, ticker, dialogs, sidebar::open));
        stage.setScene(new Scene(root));
        stage.getScene().getStylesheets().add(Assets.url("intercom.css"));
        WindowSize.restore(stage, appearance.get());
        stage.getIcons().addAll(new Image(Assets.url("icon-32.png")), new Image(Assets.url("icon-256.png")));
        stage.titleProperty().bind(model.watch(Frame::title));
        stage.setOnHiding(event -> close());
        Keys.install(stage, model, sidebar);

        live = followVisibility(model, sidebar);
        model.watch(Frame::isRinging).subscribe(this::comeForward);
    }

    void show() {
        stage.show();
    }

    /** Nothing is drawn, and the microphone is not opened for its meter, unless somebody can see it. */
    private BooleanBinding followVisibility(PhoneModel model, Sidebar sidebar) {
        BooleanBinding visible =
                stage.showingProperty().and(stage.iconifiedProperty().not());
        BooleanBinding metering = visible.and(sidebar.page().isEqualTo(Page.SOUND));
        metering.subscribe(model.phone()::monitorMicrophone);
        BooleanExpression inCall = BooleanExpression.booleanExpression(model.watch(PhoneModel::isConnected));
        BooleanBinding moving = metering.or(visible.and(inCall));
        moving.subscribe(ticker::setRunning);
        return moving;
    }

    private void applyTheme(Theme theme) {
        var base = theme == Theme.DARK ? new PrimerDark() : new PrimerLight();
        Application.setUserAgentStylesheet(base.getUserAgentStylesheet());
        root.pseudoClassStateChanged(DARK, theme == Theme.DARK);
    }

    private void comeForward(boolean ringing) {
        if (ringing) {
            stage.setIconified(false);
            stage.toFront();
        }
    }

    private static boolean isRinging(PhoneState state) {
        return state.call() instanceof CallState.Incoming && !state.settings().doNotDisturb();
    }

    private static String title(PhoneState state) {
        String peer = PhoneModel.peerOf(state.call());
        if (isRinging(state)) {
            return "Incoming call from " + peer + " – Intercom";
        }
        return (PhoneModel.isFree(state) ? state.presence().name() : "Call with " + peer) + " – Intercom";
    }

    private void close() {
        live.dispose();
        ticker.close();
        WindowSize.remember(stage, appearance);
    }
}
