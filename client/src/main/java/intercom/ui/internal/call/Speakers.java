package intercom.ui.internal.call;

import intercom.ui.internal.kit.Face;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Participant;
import intercom.ui.internal.model.PhoneModel;
import java.util.List;
import java.util.function.BiFunction;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;

/** Keeps a pane filled with a face for each person, ringed while they speak. A click picks their leg. */
final class Speakers {
    /** For a pane whose faces must be small. */
    static final PseudoClass MANY = PseudoClass.getPseudoClass("many");

    private static final PseudoClass PICKED = PseudoClass.getPseudoClass("picked");

    private final Pane pane;
    private final PhoneModel model;
    private List<Face> faces = List.of();

    /** {@code dress} makes the pane's child from a person and their face. */
    Speakers(
            Pane pane,
            ObservableValue<List<Participant>> people,
            BiFunction<Participant, Node, Node> dress,
            PhoneModel model,
            Ticker ticker) {
        this.pane = pane;
        this.model = model;
        people.subscribe(now -> {
            faces = now.stream().map(Face::new).toList();
            pane.getChildren()
                    .setAll(faces.stream()
                            .map(face -> pickable(dress.apply(face.person(), face), face.person()))
                            .toList());
            markPicked();
        });
        ticker.onTick(pane, () -> faces.forEach(face -> face.hear(model.levelOf(face.person()))));
        model.watch(PhoneModel::isConnected).subscribe(connected -> faces.forEach(Face::rest));
        model.shownPeer().subscribe(peer -> markPicked());
    }

    private Node pickable(Node child, Participant person) {
        if (!person.isMe()) {
            child.setOnMouseClicked(event -> model.pick(person.name()));
        }
        Tooltip.install(
                child,
                Widgets.tooltip(
                        person.name() + person.obstacle().map(why -> ", " + why).orElse("")));
        return child;
    }

    private void markPicked() {
        String picked = model.shownPeer().getValue();
        for (int i = 0; i < faces.size(); i++) {
            pane.getChildren()
                    .get(i)
                    .pseudoClassStateChanged(
                            PICKED, faces.get(i).person().name().equals(picked));
        }
    }
}
