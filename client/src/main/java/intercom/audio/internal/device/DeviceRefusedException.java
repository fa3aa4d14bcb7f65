package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.internal.system.MicrophoneConsent;
import java.io.IOException;

/** The device is there, and the system did not open it. */
public final class DeviceRefusedException extends IOException {
    private static final long serialVersionUID = 1;

    /** {@code cause} is the end of a sentence. */
    public DeviceRefusedException(Direction direction, String name, String cause) {
        this(direction, name, cause, MicrophoneConsent.isDenied());
    }

    DeviceRefusedException(Direction direction, String name, String cause, boolean microphoneDenied) {
        super(
                direction == Direction.INPUT && microphoneDenied
                        ? "Windows does not let Intercom use the microphone. " + MicrophoneConsent.REMEDY
                        : "The " + direction.device() + " \"" + name + "\" cannot be opened" + cause + ".");
    }
}
