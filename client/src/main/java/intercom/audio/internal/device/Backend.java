package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.SoundStage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One way to the sound cards. */
public interface Backend {
    /** Picks the size for a device, once the back end knows which it is. */
    interface Sizer {
        int framesFor(String device, Ladder ladder);
    }

    List<String> devices(Direction direction);

    /** A name of the device that the choice means, if that is present. */
    Optional<String> find(Direction direction, String choice);

    /**
     * Opens and starts a device. It may block.
     *
     * @throws IOException with a sentence for the user
     */
    OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException;

    /** A number that changes when open devices should be opened again. */
    default long layout(Direction direction) {
        return 0;
    }

    /** For the microphone's thread: whether the present block stands in for periods that were missed. */
    default boolean isBridgingGap() {
        return false;
    }

    /** The engine has chosen this back end, perhaps long before it needs a device. */
    default void attach() {}

    default void detach() {}
}
