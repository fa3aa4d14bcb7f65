package intercom.ui.internal.desktop;

import intercom.call.internal.control.Command;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import intercom.settings.DesktopSettings;
import intercom.ui.internal.model.PhoneModel;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;

/**
 * The user's own keys for push to talk and mute. The hook runs only while one is set, and drops every other key on its
 * own thread. Where there can be no hook, the keys still work in the window.
 */
public final class GlobalKeys implements AutoCloseable {
    private final PhoneModel model;
    private final KeyHook hook;
    private final ExecutorService hooking = Daemons.pool("global-keys", 1);
    private final StringProperty problem = new SimpleStringProperty("");
    private volatile Optional<HotKey> talkKey = Optional.empty();
    private volatile Optional<HotKey> muteKey = Optional.empty();
    private boolean wanted;
    private boolean hooked;
    private boolean talkHeld;
    private boolean muteHeld;

    public GlobalKeys(PhoneModel model, KeyHook hook, Stage stage) {
        this.model = model;
        this.hook = hook;
        model.desktop()
                .value()
                .map(now -> List.of(now.talkKey(), now.muteKey()))
                .subscribe(keys -> follow());
        stage.addEventFilter(KeyEvent.KEY_PRESSED, event -> unlessHooked(() -> press(HotKey.of(event))));
        stage.addEventFilter(KeyEvent.KEY_RELEASED, event -> unlessHooked(() -> release(event.getCode())));
        stage.focusedProperty().subscribe(focused -> unlessHooked(this::releaseAll));
    }

    /** Why the keys do not work in other programs; empty while they do, or none is set. */
    public ObservableValue<String> problem() {
        return problem;
    }

    /** Whether the user has chosen this key for talking or muting. */
    public boolean isChosen(KeyEvent event) {
        return Stream.of(talkKey, muteKey).anyMatch(Optional.of(HotKey.of(event))::equals);
    }

    private void follow() {
        DesktopSettings settings = model.desktop().get();
        releaseAll();
        talkKey = parse(settings.talkKey());
        muteKey = parse(settings.muteKey());
        boolean any = talkKey.isPresent() || muteKey.isPresent();
        if (any != wanted && !hooking.isShutdown()) {
            wanted = any;
            hooking.execute(any ? this::startHook : this::stopHook);
        }
    }

    /** The text may have been edited in the settings' file. */
    private Optional<HotKey> parse(String text) {
        try {
            return text.isBlank() ? Optional.empty() : Optional.of(HotKey.parse(text));
        } catch (IllegalArgumentException e) {
            model.news().tell(MessageCode.KEY_IGNORED.with(e.getMessage()));
            return Optional.empty();
        }
    }

    private void startHook() {
        try {
            hook.start(new Filter());
            Platform.runLater(() -> hooked = true);
        } catch (IOException e) {
            String why = "Your keys work only in this window. " + e.getMessage();
            Platform.runLater(() -> {
                problem.set(why);
                model.news().tell(MessageCode.GLOBAL_KEYS_FAILED.with(why));
            });
        }
    }

    private void stopHook() {
        hook.stop();
        Platform.runLater(() -> {
            hooked = false;
            problem.set("");
        });
    }

    private void unlessHooked(Runnable action) {
        if (!hooked) {
            action.run();
        }
    }

    /** A held key repeats, and counts once. Talking begins also with more held, as in a game. */
    private void press(HotKey keys) {
        if (muteKey.filter(keys::equals).isPresent()) {
            if (!muteHeld) {
                muteHeld = true;
                model.toggleMute();
            }
        } else if (!talkHeld
                && is(talkKey, keys.key())
                && keys.modifiers().containsAll(talkKey.orElseThrow().modifiers())) {
            talkHeld = true;
            model.ask(new Command.PushToTalk(true));
        }
    }

    private void release(KeyCode key) {
        muteHeld &= !is(muteKey, key);
        if (talkHeld && is(talkKey, key)) {
            talkHeld = false;
            model.ask(new Command.PushToTalk(false));
        }
    }

    private void releaseAll() {
        talkKey.map(HotKey::key).ifPresent(this::release);
        muteKey.map(HotKey::key).ifPresent(this::release);
    }

    private static boolean is(Optional<HotKey> chosen, KeyCode key) {
        return chosen.filter(keys -> keys.key() == key).isPresent();
    }

    @Override
    public void close() {
        if (!hooking.isShutdown()) {
            hooking.execute(hook::stop);
            hooking.shutdown();
        }
    }

    private final class Filter implements KeyHook.Listener {
        @Override
        public void pressed(HotKey keys) {
            ifOurs(keys.key(), () -> press(keys));
        }

        @Override
        public void released(KeyCode key) {
            ifOurs(key, () -> release(key));
        }

        private void ifOurs(KeyCode key, Runnable action) {
            if (is(talkKey, key) || is(muteKey, key)) {
                Platform.runLater(action);
            }
        }
    }
}
