package intercom.ui.internal.dashboard;

import intercom.call.PhoneState;
import intercom.codec.CodecSettings;
import intercom.media.MediaSettings;
import java.util.Optional;

/** Which of the dashboard's panels show. */
enum GraphGroup {
    ALL,
    DELAY,
    BITRATES,
    PACKETS;

    /** The group with the graph that a change of settings moves, if there was such a change. */
    static Optional<GraphGroup> movedBy(PhoneState before, PhoneState now) {
        MediaSettings old = before.settings().media();
        MediaSettings media = now.settings().media();
        if (!before.impairment().equals(now.impairment()) || old.fec() != media.fec()) {
            return Optional.of(PACKETS);
        }
        boolean otherDevices =
                !before.settings().sound().input().equals(now.settings().sound().input())
                        || !before.settings()
                                .sound()
                                .output()
                                .equals(now.settings().sound().output());
        if (otherDevices || !old.buffer().equals(media.buffer()) || movesDelay(old.codec(), media.codec())) {
            return Optional.of(DELAY);
        }
        return old.equals(media) ? Optional.empty() : Optional.of(BITRATES);
    }

    private static boolean movesDelay(CodecSettings before, CodecSettings now) {
        return !before.equals(now)
                && (before.chunkFrames() != now.chunkFrames()
                        || before.overlapDelayFrames() != now.overlapDelayFrames());
    }
}
