package intercom.ui.internal.desktop;

import intercom.call.internal.control.Command;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import intercom.ui.internal.kit.Held;
import intercom.ui.internal.model.PhoneModel;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;

/**
 * The user's own keys for push to talk, mute and the talk panel. The hook runs only while one is set, and drops every other key on its
 * own thread. Where there can be no hook, the keys still work in the window.
 */
public final class GlobalKeys implements AutoCloseable {
    private final PhoneModel model;
    private final KeyHook hook;
    private final ExecutorService hooking = Daemons.pool("global-keys", 1);
    private final StringProperty problem = new SimpleStringProperty("");
    private final Held talk;
    private final Held mute;
    /** What each key that is down holds. */
    private final Map<KeyCode, Held> down = new EnumMap<>(KeyCode.class);

    private volatile Map<HotKey, Held> chosen = Map.of();
    private boolean wanted;
    private boolean hooked;

    /** {@code ofPanel} has the further things that have a key, and that key. */
    public GlobalKeys(PhoneModel model, ObservableValue<Map<Held, String>> ofPanel, KeyHook hook, Stage stage) {
        this.model = model;
        this.hook = hook;
        talk = Held.of(() -> model.ask(new Command.PushToTalk(true)), () -> model.ask(new Command.PushToTalk(false)));
        mute = Held.of(model::toggleMute, () -> {});
        model.desktop()
                .value()
                .flatMap(now -> ofPanel.map(others -> {
                    Map<Held, String> all = new LinkedHashMap<>();
                    all.put(mute, now.muteKey());
                    all.put(talk, now.talkKey());
                    all.putAll(others);
                    return all;
                }))
                .subscribe(this::follow);
        stage.addEventFilter(KeyEvent.KEY_PRESSED, event -> unlessHooked(() -> press(HotKey.of(event))));
        stage.addEventFilter(KeyEvent.KEY_RELEASED, event -> unlessHooked(() -> release(event.getCode())));
        stage.focusedProperty().subscribe(focused -> unlessHooked(this::releaseAll));
        stage.showingProperty().subscribe(showing -> unlessHooked(this::releaseAll));
    }

    /** Why the keys do not work in other programs; empty while they do, or none is set. */
    public ObservableValue<String> problem() {
        return problem;
    }

    /** Whether the user has given this key a job. */
    public boolean isChosen(KeyEvent event) {
        return chosen.containsKey(HotKey.of(event));
    }

    /** A key that is down stays so unless its own job has changed. */
    private void follow(Map<Held, String> keys) {
        Map<HotKey, Held> next = new LinkedHashMap<>();
        keys.forEach((held, text) -> parse(text).ifPresent(key -> next.putIfAbsent(key, held)));
        chosen.forEach((key, held) -> {
            if (!held.equals(next.get(key)) && down.remove(key.key(), held)) {
                held.cancel();
            }
        });
        chosen = next;
        boolean any = !next.isEmpty();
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

    /** A held key repeats, and counts once. Push to talk begins also with more held, as in a game. */
    private void press(HotKey keys) {
        Optional<Held> held = Optional.ofNullable(chosen.get(keys))
                .or(() -> chosen.entrySet().stream()
                        .filter(job -> job.getValue().equals(talk)
                                && job.getKey().key() == keys.key()
                                && keys.modifiers().containsAll(job.getKey().modifiers()))
                        .map(Map.Entry::getValue)
                        .findFirst());
        held.filter(job -> down.putIfAbsent(keys.key(), job) == null).ifPresent(Held::press);
    }

    private void release(KeyCode key) {
        Optional.ofNullable(down.remove(key)).ifPresent(Held::release);
    }

    private void releaseAll() {
        down.values().forEach(Held::cancel);
        down.clear();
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
            if (chosen.keySet().stream().anyMatch(keys -> keys.key() == key)) {
                Platform.runLater(action);
            }
        }
    }
}
