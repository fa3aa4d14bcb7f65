package intercom.audio.internal.device;

import java.io.IOException;

/** The device is there but lacks a chosen channel, so another back end would only make one up. */
public final class MissingChannelException extends IOException {
    private static final long serialVersionUID = 1;

    private MissingChannelException(String message) {
        super(message);
    }

    public static void check(DeviceRequest request, int channels) throws MissingChannelException {
        int highest = request.channels().highest();
        if (highest > channels) {
            throw new MissingChannelException(
                    "The " + request.direction().device() + " has no channel " + highest + ", only " + channels + ".");
        }
    }
}
