package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import java.io.IOException;

/** The microphone is there but lacks a chosen channel, so another back end would only make one up. */
public final class MissingChannelException extends IOException {
    private static final long serialVersionUID = 1;

    private MissingChannelException(String message) {
        super(message);
    }

    public static void check(ChannelChoice chosen, int channels) throws MissingChannelException {
        if (chosen.highest() > channels) {
            throw new MissingChannelException(
                    "The microphone has no channel " + chosen.highest() + ", only " + channels + ".");
        }
    }
}
