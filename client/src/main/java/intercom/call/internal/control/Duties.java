package intercom.call.internal.control;

import java.time.Duration;

/**
 * What a phone takes on beyond calls and rooms. Our own faces ask for these; a program that was written before them could not
 * show an announcement or a monitor, and so has {@link #NONE}.
 *
 * @param takesVisits whether announcements and monitors are let in at all
 * @param asksUser whether one that is not let in by a rule rings, instead of being declined
 * @param patience how long a lost call between two is waited for
 * @param talksAtStart whether a new call or room has its talk key latched
 * @param hosted whether it is a phone's browser. Peers are told so, and it keeps no past measurements, since its page plots its own.
 */
public record Duties(boolean takesVisits, boolean asksUser, Duration patience, boolean talksAtStart, boolean hosted) {

    public static final Duties NONE = new Duties(false, false, Duration.ZERO, true, false);

    /** A minute without network, and time to find the server again. */
    public static final Duties OF_WINDOW = new Duties(true, true, Duration.ofSeconds(75), true, false);

    public static final Duties OF_PAGE = new Duties(true, true, OF_WINDOW.patience(), true, true);
}
