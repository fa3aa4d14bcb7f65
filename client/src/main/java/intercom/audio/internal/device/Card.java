package intercom.audio.internal.device;

import intercom.audio.SoundStage;
import java.io.IOException;
import java.util.Optional;

/** An open device that calls a stage from a thread of its own. */
public interface Card {
    /** Starts a card that calls this stage, with stereo at 48 kHz. */
    interface Starter {
        /** The message of a failure is a sentence for the user. */
        Card start(SoundStage stage) throws IOException;
    }

    /** As {@link OpenPort#delayMs}. */
    double delayMs();

    /** It may block. */
    Health health();

    /** Whether the card ran dry since the last call, for one that keeps its time through that. */
    default boolean takeUnderrun() {
        return false;
    }

    /** Whether sound that the card has fallen behind with stays in its queue, so that only reopening ends the delay. */
    default boolean keepsBacklog() {
        return false;
    }

    /** Whether it has stopped calling the stage on purpose, and will go on by itself. */
    default boolean isPaused() {
        return false;
    }

    /** As {@link OpenPort#movedTo}. */
    default Optional<String> movedTo() {
        return Optional.empty();
    }

    void close();
}
