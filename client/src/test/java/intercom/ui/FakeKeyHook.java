package intercom.ui;

import intercom.ui.internal.desktop.HotKey;
import intercom.ui.internal.desktop.KeyHook;
import java.io.IOException;

/** The keyboard as another program has it. */
final class FakeKeyHook implements KeyHook {
    volatile boolean forbidden;
    private volatile Listener listener;

    @Override
    public void start(Listener listener) throws IOException {
        if (forbidden) {
            throw new IOException("This desktop forbids it.");
        }
        this.listener = listener;
    }

    @Override
    public void stop() {
        listener = null;
    }

    boolean isOn() {
        return listener != null;
    }

    void press(String keys) {
        listener.pressed(HotKey.parse(keys));
    }

    void release(String keys) {
        listener.released(HotKey.parse(keys).key());
    }
}
