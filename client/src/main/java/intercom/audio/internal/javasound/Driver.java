package intercom.audio.internal.javasound;

import intercom.audio.Direction;
import intercom.audio.internal.device.Ladder;
import intercom.audio.internal.device.LineBackend;
import intercom.internal.system.Host;
import java.util.List;

/** How Java Sound's driver behaves on each system, by the JDK's sources. Only ALSA has been run. */
enum Driver {
    /** Its period follows the size of the line, and it shows all that it holds. */
    ALSA(0),
    /** The write cursor runs up to 30 ms ahead of what plays, and moves every 10 ms, so sound waits 30 to 40. */
    DIRECT_SOUND(35),
    /** Sound waits one period of 512 frames to be fetched, and another to be played. */
    CORE_AUDIO(2 * 512 / 48.0);

    static final Driver THIS =
            switch (Host.THIS) {
                case LINUX -> ALSA;
                case WINDOWS -> DIRECT_SOUND;
                case MAC -> CORE_AUDIO;
            };

    /** A fifth of a second. Captured sound that does not fit is lost, and room that is drained at once adds no delay. */
    static final int ROOMY_FRAMES = 9600;

    /** Two of either driver's periods: one being fetched, and one in hand. */
    private static final Ladder QUEUED = new Ladder(List.of(1024, 1536, 2048, 3072, 6144), 1024, 2048);

    final double unseenOutputMs;

    Driver(double unseenOutputMs) {
        this.unseenOutputMs = unseenOutputMs;
    }

    Ladder ladder(Direction direction) {
        if (this == ALSA) {
            return LineBackend.usualLadder(direction);
        }
        return direction == Direction.INPUT ? Ladder.fixed(ROOMY_FRAMES) : QUEUED;
    }
}
