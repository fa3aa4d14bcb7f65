package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.styled;

import intercom.ui.internal.kit.Avatar;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Participant;
import intercom.ui.internal.model.PhoneModel;
import java.util.List;
import java.util.function.BiFunction;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** Keeps a pane filled with a face for each person, ringed while they speak. */
final class Speakers {
    /** For a pane whose faces must be small. */
    static final PseudoClass MANY = PseudoClass.getPseudoClass("many");

    /** A peak of -34 dBFS. */
    private static final double SPEAKING_LEVEL = 0.02;

    /** The ring outlasts the gaps between words. */
    private static final int HOLD_TICKS = Ticker.PER_SECOND / 3;

    private List<Face> faces = List.of();

    /** {@code dress} makes the pane's child from a person and their face. */
    Speakers(
            Pane pane,
            ObservableValue<List<Participant>> people,
            BiFunction<Participant, Node, Node> dress,
            PhoneModel model,
            Ticker ticker) {
        people.subscribe(now -> {
            faces = now.stream().map(Face::new).toList();
            pane.getChildren()
                    .setAll(faces.stream()
                            .map(face -> dress.apply(face.person, face))
                            .toList());
        });
        ticker.onTick(pane, () -> faces.forEach(face -> face.hear(model.levelOf(face.person))));
        model.watch(PhoneModel::isConnected).subscribe(connected -> faces.forEach(face -> face.show(0)));
    }

    private static final class Face extends StackPane {
        private final Participant person;
        private final Region ring = styled(new Region(), "ring");
        private int ticksLeft = 1;

        Face(Participant person) {
            this.person = person;
            Avatar avatar = new Avatar("medium");
            avatar.show(person.name());
            getStyleClass().add("face");
            getChildren().addAll(ring, avatar);
            if (person.muted()) {
                Node badge = styled(new StackPane(Widgets.icon(Feather.MIC_OFF)), "badge");
                setAlignment(badge, Pos.BOTTOM_RIGHT);
                getChildren().add(badge);
            }
            show(0);
        }

        void hear(double level) {
            show(level > SPEAKING_LEVEL ? HOLD_TICKS : Math.max(0, ticksLeft - 1));
        }

        void show(int ticks) {
            boolean speaking = ticks > 0;
            if (speaking != (ticksLeft > 0)) {
                // Unlike visibility, opacity lays nothing out again.
                ring.setOpacity(speaking ? 1 : 0);
                setAccessibleText(person.name() + (person.muted() ? ", muted" : speaking ? ", speaking" : ", quiet"));
            }
            ticksLeft = ticks;
        }
    }
}
