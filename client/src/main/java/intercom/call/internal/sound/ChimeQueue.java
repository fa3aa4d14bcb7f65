package intercom.call.internal.sound;

import intercom.audio.Melody;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Chimes in turn, so that a call which ends at once does not cut off the news that it began. */
final class ChimeQueue {
    /** A burst of short calls must not leave minutes of chimes behind. */
    private static final int MAX_WAITING = 4;

    private final Queue<Melody> waiting = new ArrayDeque<>();

    void add(Melody chime) {
        if (waiting.size() == MAX_WAITING) {
            waiting.remove();
        }
        waiting.add(chime);
    }

    /** The one to play now. */
    @Nullable
    Melody current() {
        waiting.removeIf(Melody::finished);
        return waiting.peek();
    }

    boolean isEmpty() {
        return current() == null;
    }

    void clear() {
        waiting.clear();
    }
}
