package intercom.ui.internal.kit;

import static intercom.ui.internal.kit.Widgets.styled;

import intercom.ui.internal.model.Participant;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** Somebody in the call: ringed while they speak, and with a badge while sound does not pass both ways. */
public final class Face extends StackPane {
    /** A peak of -34 dBFS. */
    private static final double SPEAKING_LEVEL = 0.02;

    /** The ring outlasts the gaps between words. */
    private static final int HOLD_TICKS = Ticker.PER_SECOND / 3;

    private final Participant person;
    private final Region ring = styled(new Region(), "ring");
    private int ticksLeft = 1;

    public Face(Participant person) {
        this.person = person;
        Avatar avatar = new Avatar("medium");
        avatar.show(person.name());
        getStyleClass().add("face");
        getChildren().addAll(ring, avatar);
        badge().ifPresent(icon -> {
            StackPane badge = styled(new StackPane(Widgets.icon(icon)), "badge");
            if (icon == Feather.MORE_HORIZONTAL) {
                styled(badge, "pending");
            }
            setAlignment(badge, Pos.BOTTOM_RIGHT);
            getChildren().add(badge);
        });
        rest();
    }

    public Participant person() {
        return person;
    }

    /** Takes their level at each beat of the {@link Ticker}. */
    public void hear(double level) {
        show(level > SPEAKING_LEVEL ? HOLD_TICKS : Math.max(0, ticksLeft - 1));
    }

    public void rest() {
        show(0);
    }

    private Optional<Feather> badge() {
        return person.obstacle().map(any -> switch (person.standing()) {
            case INVITED, CONNECTING -> Feather.MORE_HORIZONTAL;
            case WITHHELD -> Feather.KEY;
            case REFUSED, REFUSES_US -> Feather.SLASH;
            case CONNECTED -> person.silenced() ? Feather.VOLUME_X : Feather.MIC_OFF;
        });
    }

    private void show(int ticks) {
        boolean speaking = ticks > 0;
        if (speaking != (ticksLeft > 0)) {
            // Unlike visibility, opacity lays nothing out again.
            ring.setOpacity(speaking ? 1 : 0);
            setAccessibleText(person.name() + ", " + person.obstacle().orElse(speaking ? "speaking" : "quiet"));
        }
        ticksLeft = ticks;
    }
}
