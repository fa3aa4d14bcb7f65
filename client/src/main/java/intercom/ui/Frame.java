package intercom.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.internal.system.SingleInstance;
import intercom.net.Invitation;
import intercom.settings.Appearance;
import intercom.settings.Appearance.Theme;
import intercom.ui.internal.desktop.AlertCard;
import intercom.ui.internal.desktop.Announcer;
import intercom.ui.internal.desktop.GlobalKeys;
import intercom.ui.internal.desktop.MacRequests;
import intercom.ui.internal.desktop.ScreenReader;
import intercom.ui.internal.desktop.Tray;
import intercom.ui.internal.desktop.TrayStatus;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.Assets;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.RemoteModel;
import intercom.ui.internal.nearby.ClickedInvitation;
import intercom.ui.internal.nearby.InvitationActions;
import intercom.ui.internal.pages.DesktopFacts;
import java.util.Optional;
import javafx.application.Application;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.css.PseudoClass;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Stage;

/** Puts the views on a stage, and looks after its title and theme, its way into the tray and back, and its end. */
final class Frame implements AutoCloseable {
    private static final PseudoClass LIGHT = PseudoClass.getPseudoClass("light");
    private static final PseudoClass DARK = PseudoClass.getPseudoClass("dark");

    private final Stage stage;
    private final PhoneModel model;
    private final Tray tray;
    private final Runnable onQuit;
    private final Ticker ticker = new Ticker();
    private final BooleanProperty hasTray = new SimpleBooleanProperty();
    private final DailyJobs jobs;
    private final AlertCard alertCard;
    private final GlobalKeys globalKeys;
    private final Views views;
    private final WindowSize size;
    private final Announcer announcer;
    private final QuitQuestion question;
    private final ClickedInvitation clicked;

    /** Held here, as a binding lives only as long as somebody refers to it. */
    private final BooleanBinding live;

    private boolean closed;

    Frame(Stage stage, Phone phone, Environment environment, Runnable onQuit) {
        this.stage = stage;
        this.onQuit = onQuit;
        tray = environment.tray();
        model = new PhoneModel(phone);
        jobs = new DailyJobs(model);
        globalKeys = new GlobalKeys(model, jobs.ownKeys(), environment.keyHook(), stage);
        views = new Views(
                model,
                jobs,
                ticker,
                new DesktopFacts(
                        environment.dialogs(),
                        hasTray,
                        globalKeys.problem(),
                        environment.loginItem(),
                        environment.remotes().map(remotes -> new RemoteModel(remotes, model.news()))));
        model.appearance().value().map(Appearance::theme).subscribe(this::applyTheme);

        stage.setScene(new Scene(views));
        stage.getScene().getStylesheets().add(Assets.url("intercom.css"));
        size = new WindowSize(stage, model.appearance(), environment.workArea());
        stage.getIcons().addAll(new Image(Assets.url("icon-32.png")), new Image(Assets.url("icon-256.png")));
        stage.titleProperty().bind(model.watch(Frame::title));
        stage.setOnCloseRequest(event -> {
            event.consume();
            closeWindow();
        });
        question = new QuitQuestion(stage);
        clicked = new ClickedInvitation(model);
        announcer = new Announcer(model, stage, this::show);
        alertCard = new AlertCard(jobs.alerts(), stage, this::show);
        Keys.install(stage, model, jobs, views, globalKeys, this::closeWindow, this::quit);
        ScreenReader.install(stage, environment.screenReader(), tray);
        live = followVisibility();
        TrayStatus.keep(tray, model, jobs.alerts(), this::show, this::quit);
    }

    void open() {
        stage.show();
        tray.open(this::trayChanged);
    }

    /** The window shows after all if no tray turns up. */
    void openInTray() {
        tray.open(this::trayChanged);
        Ticker.after(Tray.PATIENCE, () -> trayChanged(hasTray.get()));
    }

    /** The user has started Intercom again, with an invitation or with the empty text. */
    void launchedAgain(String invitation) {
        show();
        if (!closed && invitation.startsWith(SingleInstance.CLICKED)) {
            clicked.ask(invitation.substring(SingleInstance.CLICKED.length()), views);
        } else if (!closed && !invitation.isEmpty()) {
            InvitationActions.follow(model, invitation, views);
        }
    }

    /** As {@link #launchedAgain}, for the first launch. */
    void openWith(String request) {
        jobs.holdBack();
        launchedAgain(request);
    }

    void follow(Invitation invitation) {
        jobs.holdBack();
        InvitationActions.follow(model, invitation, views);
    }

    MacRequests macRequests(Runnable exit) {
        return new MacRequests(
                this::show,
                () -> {
                    quit();
                    return closed;
                },
                exit);
    }

    /** Only ever at the user's asking, as it takes the keyboard. */
    private void show() {
        if (!closed) {
            stage.show();
            stage.setIconified(false);
            stage.toFront();
            stage.requestFocus();
        }
    }

    private void trayChanged(boolean present) {
        hasTray.set(present);
        if (!present && !stage.isShowing()) {
            // Otherwise there would be no way back.
            show();
        }
    }

    private void closeWindow() {
        if (hasTray.get() && model.desktop().get().closeToTray()) {
            size.remember();
            stage.hide();
            announcer.wentToTray();
        } else {
            quit();
        }
    }

    private void quit() {
        Optional<String> stakes = QuitQuestion.stakes(model);
        if (stakes.isPresent()) {
            show();
            question.ask(stakes.get(), this::close);
        } else {
            close();
        }
    }

    /** Nothing is drawn, and the microphone is not opened for its meter, unless somebody can see it. */
    private BooleanBinding followVisibility() {
        BooleanBinding visible =
                stage.showingProperty().and(stage.iconifiedProperty().not());
        BooleanBinding metering = visible.and(views.showsSoundPage());
        metering.subscribe(on -> model.ask(new Command.MonitorMicrophone(on)));
        BooleanBinding moving = metering.or(visible.and(model.connected().or(views.showsStationMeter())));
        moving.subscribe(ticker::setRunning);
        return moving;
    }

    private void applyTheme(Theme theme) {
        var base = theme == Theme.DARK ? new PrimerDark() : new PrimerLight();
        Application.setUserAgentStylesheet(base.getUserAgentStylesheet());
        views.pseudoClassStateChanged(LIGHT, theme != Theme.DARK);
        views.pseudoClassStateChanged(DARK, theme == Theme.DARK);
    }

    private static String title(PhoneState state) {
        String name = CallLabels.name(state);
        if (PhoneModel.isRinging(state)) {
            return "Incoming call from " + name + " – Intercom";
        }
        String second = state.waiting()
                .map(caller -> caller.call().peer() + " is calling – ")
                .orElse("");
        String busy = (CallLabels.isNamedRoom(state) ? "Room " : "Call with ") + name;
        String missed = CallLabels.missed(state).map(calls -> ", " + calls).orElse("");
        return second + (PhoneModel.isFree(state) ? state.presence().name() : busy) + missed + " – Intercom";
    }

    /** Whoever owns the phone then closes it, which hangs up. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            size.remember();
            question.close();
            clicked.close();
            jobs.close();
            alertCard.close();
            announcer.close();
            globalKeys.close();
            tray.close();
            stage.hide();
            live.dispose();
            ticker.close();
            onQuit.run();
        }
    }
}
