package intercom.ui.internal.desktop;

import intercom.ui.internal.jobs.Alert;
import intercom.ui.internal.jobs.Alerts;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.stage.PopupWindow.AnchorLocation;
import javafx.stage.Stage;

/** Shows the most important alert in the screen's lower corner while the window is not in front. */
public final class AlertCard implements AutoCloseable {
    private static final Duration TIME_TO_READ = Duration.ofSeconds(8);
    /** What is there all day, and nobody is waiting for. */
    private static final Set<Alert.Kind> QUIET = EnumSet.of(Alert.Kind.SUMMARY, Alert.Kind.KEPT_OUT);

    private final Stage stage;
    private final ObservableValue<List<Alert>> alerts;
    private final Runnable open;
    private final Notification card;
    private final Set<List<Object>> seen = new HashSet<>();
    private List<Object> shown = List.of();
    private boolean closed;

    public AlertCard(Alerts all, Stage stage, Runnable open) {
        this.stage = stage;
        this.open = open;
        alerts = all.shown();
        card = new Notification(stage, AnchorLocation.CONTENT_BOTTOM_RIGHT);
        alerts.subscribe((before, now) -> follow());
        Stream.of(stage.focusedProperty(), stage.showingProperty(), stage.iconifiedProperty())
                .forEach(state -> state.subscribe((before, now) -> follow()));
    }

    private void follow() {
        List<Alert> all = alerts.getValue();
        boolean inFront = stage.isShowing() && stage.isFocused() && !stage.isIconified();
        seen.retainAll(all.stream().map(Alert::look).toList());
        if (inFront) {
            all.stream().filter(alert -> !stands(alert)).map(Alert::look).forEach(seen::add);
        }
        Optional<Alert> first = all.stream()
                .filter(alert -> !closed && !inFront && !QUIET.contains(alert.kind()) && !seen.contains(alert.look()))
                .findFirst();
        List<Object> wanted = first.map(Alert::look).orElse(List.of());
        if (!wanted.equals(shown)) {
            shown = wanted;
            card.hide();
            first.ifPresent(this::show);
        }
    }

    private static boolean stands(Alert alert) {
        return alert.kind().isUrgent()
                || alert.kind() == Alert.Kind.OFFER
                || (alert.kind() == Alert.Kind.OWN_ANNOUNCEMENT
                        && alert.actions().isEmpty());
    }

    private void show(Alert alert) {
        List<Node> buttons = new ArrayList<>();
        for (Action action : alert.actions()) {
            buttons.add(Widgets.button(action.name(), () -> {
                action.run().run();
                if (action.name().equals(Alerts.SHOW_PANEL)) {
                    open.run();
                }
            }));
        }
        if (alert.kind() == Alert.Kind.OVERHEARD) {
            // It may last all night, and the tray and the window go on saying it.
            buttons.add(Widgets.button("Hide", () -> pass(alert)));
        } else if (!stands(alert)) {
            Ticker.after(TIME_TO_READ, () -> pass(alert));
        }
        card.show(alert.person(), alert.person(), alert.message().text(), buttons.toArray(Node[]::new));
    }

    private void pass(Alert alert) {
        seen.add(alert.look());
        follow();
    }

    @Override
    public void close() {
        closed = true;
        follow();
    }
}
