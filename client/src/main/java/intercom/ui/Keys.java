package intercom.ui;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.net.CallState;
import intercom.settings.Settings;
import intercom.ui.internal.desktop.GlobalKeys;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.Held;
import intercom.ui.internal.kit.Shortcut;
import intercom.ui.internal.kit.Shortcuts;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.nearby.InvitationActions;
import intercom.ui.internal.room.RoomDialog;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.Scene;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The keys that work wherever the focus is. */
final class Keys {
    private final PhoneModel model;

    private final Scene scene;
    private final Map<KeyCombination, Runnable> shortcuts = new HashMap<>();
    private boolean talking;

    /** The key of the last shortcut while it is down, and repeats. */
    private @Nullable KeyCode held;

    private @Nullable Held holding;

    private Keys(PhoneModel model, DailyJobs jobs, Scene scene, Views views, Runnable close, Runnable quit) {
        this.model = model;
        this.scene = scene;
        for (Shortcut shortcut : Shortcut.values()) {
            shortcuts.put(
                    shortcut.keys(),
                    switch (shortcut) {
                        case DIAL -> views::dial;
                        case JOIN -> () -> RoomDialog.show(model, views, "");
                        case INVITE -> () -> InvitationActions.copy(model);
                        case ACCEPT ->
                            () -> answer(Command.SwitchTo::new, () -> answerVisit(jobs, true, model::acceptShownCall));
                        case ADD_CALLER -> () -> answer(Command.AddCaller::new, () -> {});
                        case END ->
                            () -> answer(Command.Decline::new, () -> answerVisit(jobs, false, model::endShownCall));
                        case MUTE -> model::toggleMute;
                        case RECORD -> views::toggleRecording;
                        case TRACK -> model::toggleTrack;
                        case UNDISTURBED ->
                            () -> flip(model.settings().part(Settings::doNotDisturb, Settings::withDoNotDisturb));
                        case VIEW -> () -> flip(model.compact());
                        case PANEL -> views::togglePanel;
                        case ANNOUNCE -> () -> hold(jobs.announce());
                        case REPLY -> () -> hold(jobs.reply());
                        case TEXT -> views::writeText;
                        case ACKNOWLEDGE -> () -> model.ask(new Command.Acknowledge(Which.ALL));
                        case ALERTS -> views::focusAlerts;
                        case BANNER -> views::focusBanner;
                        case HELP -> () -> views.open(Page.HELP);
                        case CLOSE -> close;
                        case QUIT -> quit;
                    });
        }
        for (Page page : Page.TABS) {
            shortcuts.put(Shortcuts.of(page.key()), () -> views.open(page));
        }
    }

    static void install(
            Stage stage, PhoneModel model, DailyJobs jobs, Views views, GlobalKeys own, Runnable close, Runnable quit) {
        Keys keys = new Keys(model, jobs, stage.getScene(), views, close, quit);
        stage.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            // Stored settings may have a key that has since become a shortcut.
            if (!own.isChosen(event)) {
                keys.pressed(event);
            }
        });
        stage.addEventFilter(KeyEvent.KEY_RELEASED, keys::released);
        // A key that is let go in another window is never reported here.
        stage.focusedProperty().subscribe(focused -> keys.letGo());
        stage.showingProperty().subscribe(showing -> keys.letGo());
    }

    /** A second caller's ring takes the keys from the call that is under way. */
    private void answer(Function<CallState.Incoming, Command> toSecondCaller, Runnable otherwise) {
        model.state()
                .waiting()
                .map(caller -> toSecondCaller.apply(caller.call()))
                .ifPresentOrElse(model::ask, otherwise);
    }

    /** So does an announcement or a monitor that waits for an answer, unless a call rings too. */
    private void answerVisit(DailyJobs jobs, boolean yes, Runnable otherwise) {
        if (PhoneModel.isRinging(model.state()) || !jobs.alerts().answer(yes)) {
            otherwise.run();
        }
    }

    private void hold(Held next) {
        holding = next;
        next.press();
    }

    private void endShortcut() {
        held = null;
        Optional.ofNullable(holding).ifPresent(Held::release);
        holding = null;
    }

    private static void flip(Setting<Boolean> setting) {
        setting.set(!setting.get());
    }

    private void letGo() {
        endShortcut();
        talk(false);
    }

    private void pressed(KeyEvent event) {
        if (Shortcuts.areSuspendedFor(scene.getFocusOwner())) {
            return;
        }
        if (event.getCode() == Shortcuts.TALK && (talking || canTalk())) {
            talk(true);
            event.consume();
        }
        shortcuts.forEach((keys, action) -> {
            if (keys.match(event)) {
                event.consume();
                if (event.getCode() != held) {
                    endShortcut();
                    held = event.getCode();
                    action.run();
                }
            }
        });
    }

    private void released(KeyEvent event) {
        // macOS may not report a key that is let go while Cmd is down.
        if (event.getCode() == held || event.getCode().isModifierKey()) {
            endShortcut();
        }
        if (event.getCode() == Shortcuts.TALK && talking) {
            talk(false);
            event.consume();
        }
    }

    private boolean canTalk() {
        return model.settings().get().pushToTalk()
                && PhoneModel.isConnected(model.state())
                && !(scene.getFocusOwner() instanceof TextInputControl);
    }

    private void talk(boolean on) {
        if (on != talking) {
            talking = on;
            model.ask(new Command.PushToTalk(on));
        }
    }
}
