package intercom.ui.internal.panel;

import atlantafx.base.theme.Styles;
import intercom.call.internal.control.Severities;
import intercom.ui.internal.jobs.Alert;
import intercom.ui.internal.jobs.Alerts;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.kit.Banner;
import intercom.ui.internal.kit.Spoken;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.beans.value.ObservableValue;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Every alert at once, so that no other message can hide an alarm or a listener. Past a third of the window it scrolls. */
public final class AlertBar extends StackPane {
    /** An alarm can be heard when it has scrolled away, and a listener cannot. */
    private static final Comparator<Alert> LISTENERS_FIRST =
            Comparator.comparing(alert -> alert.kind() != Alert.Kind.OVERHEARD);

    private final VBox rows = new VBox();
    private final Map<List<Object>, Node> nodes = new HashMap<>();
    private final ObservableValue<List<Alert>> alerts;
    private final Flash flash;
    private boolean stacked;

    public AlertBar(PhoneModel model, Alerts all) {
        alerts = model.panel()
                .value()
                .flatMap(panel -> model.compact().value().map(compact -> panel && !compact))
                .flatMap(panel -> all.shown()
                        .map(list -> list.stream()
                                .filter(alert -> !(panel && alert.kind().isOnPanel()))
                                .sorted(LISTENERS_FIRST)
                                .toList()));
        flash = new Flash(
                this, () -> alerts.getValue().stream().anyMatch(alert -> alert.kind() == Alert.Kind.CALL_LIGHT));
        ScrollPane scroller = Widgets.scrolling(rows);
        scroller.setMinHeight(0);
        scroller.prefHeightProperty()
                .bind(sceneProperty()
                        .flatMap(Scene::heightProperty)
                        .orElse(0)
                        .flatMap(window -> rows.heightProperty()
                                .map(height -> Math.min(height.doubleValue(), window.doubleValue() / 3))));
        Widgets.styled(Cards.withStyle(this), "alerts");
        getChildren().add(scroller);
        alerts.subscribe(this::show);
        model.compact().value().subscribe(compact -> {
            stacked = compact;
            nodes.clear();
            show(alerts.getValue());
        });
    }

    /** A row that stays is not made anew, so it keeps the focus and is not read out again. */
    private void show(List<Alert> now) {
        nodes.keySet().retainAll(now.stream().map(Alert::look).toList());
        rows.getChildren().retainAll(nodes.values());
        for (int place = 0; place < now.size(); place++) {
            Alert alert = now.get(place);
            if (!nodes.containsKey(alert.look())) {
                Node row = row(alert);
                nodes.put(alert.look(), row);
                rows.getChildren().add(Math.min(place, rows.getChildren().size()), row);
            }
        }
        flash.start();
    }

    private Node row(Alert alert) {
        List<Node> buttons = new ArrayList<>();
        for (Action action : alert.actions()) {
            Button button = Widgets.button(action.name(), action.run(), Styles.SMALL);
            button.setAccessibleHelp(alert.message().text());
            buttons.add(button);
        }
        Node row = Banner.of(
                Severities.of(alert.message()), alert.message().text(), buttons, stacked && buttons.size() > 1);
        if (alert.kind() == Alert.Kind.SUMMARY) {
            // It repeats what the user has just done.
            row.addEventHandler(Spoken.SHOWN, Event::consume);
        }
        return Widgets.styled(row, alert.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
