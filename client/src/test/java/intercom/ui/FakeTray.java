package intercom.ui;

import static intercom.Eventually.eventually;

import intercom.ui.internal.desktop.Tray;
import intercom.ui.internal.kit.Action;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A tray that is absent until a test brings it. */
final class FakeTray implements Tray {
    final List<String> told = new CopyOnWriteArrayList<>();

    private volatile Consumer<Boolean> presence = there -> {};
    private volatile String shown = "";
    private volatile List<Action> menu = List.of();

    @Override
    public void open(Consumer<Boolean> presence) {
        this.presence = presence;
    }

    @Override
    public void show(Look look, String status, List<Action> menu) {
        this.menu = menu;
        shown = look + ": " + status;
    }

    @Override
    public void tell(String message) {
        told.add(message);
    }

    @Override
    public void close() {
        shown = "";
    }

    void setPresent(boolean there) {
        User.act(() -> presence.accept(there));
    }

    void awaitShowing(Look look, String status) {
        try {
            eventually("the tray shows " + status, () -> shown.equals(look + ": " + status));
        } catch (AssertionError late) {
            throw new AssertionError(late.getMessage() + ", and not " + shown, late);
        }
    }

    void choose(String name) {
        User.act(menu.stream()
                .filter(item -> item.name().equals(name))
                .findFirst()
                .orElseThrow()
                .run());
    }
}
