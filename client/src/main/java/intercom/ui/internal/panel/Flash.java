package intercom.ui.internal.panel;

import intercom.ui.internal.kit.Ticker;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import javafx.css.PseudoClass;
import javafx.scene.Node;

/** Makes a node flash, at a rate well under the three a second that can bring on a seizure. */
final class Flash {
    static final Duration HALF_PERIOD = Duration.ofMillis(400);

    private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

    private final Node node;
    private final BooleanSupplier wanted;
    private boolean running;

    Flash(Node node, BooleanSupplier wanted) {
        this.node = node;
        this.wanted = wanted;
    }

    /** It goes on while it is wanted. Starting it again meanwhile does not make it faster. */
    void start() {
        if (!running) {
            show(true);
        }
    }

    private void show(boolean lit) {
        running = wanted.getAsBoolean();
        node.pseudoClassStateChanged(LIT, lit && running);
        if (running) {
            Ticker.after(HALF_PERIOD, () -> show(!lit));
        }
    }
}
