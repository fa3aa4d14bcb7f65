package intercom.server.internal.limits;

import java.time.Duration;

/** The fixed limits that keep one client from harming the others. See also {@link ClientLimits} and {@code ServerOptions}. */
public final class FixedLimits {
    public static final int HTTP_REQUEST_BYTES = 8 * 1024;
    public static final int MESSAGE_BYTES = 8 * 1024;
    public static final int CONNECTIONS_PER_ADDRESS = 1000;
    /** Connections over a limit that are still accepted, only to be told why they cannot stay. */
    public static final int CONNECTIONS_BEING_REFUSED = 64;

    public static final int PAGE_NAMES = 200;
    public static final int PAGE_ROOMS = 20;
    /** In all the rooms of a page. With more, the longest names would make a message that clients refuse. */
    public static final int PAGE_MEMBERS = 240;

    public static final int PRESENCE_UPDATES_PER_TICK = 50;
    /** For STUN, for relay bindings and for other nodes' tickets, each by itself. */
    public static final int UDP_REPLIES_PER_SECOND = 10_000;
    /** Over TCP: several times what the shortest chunks with the most parity take. */
    public static final int RELAY_FRAMES_PER_SECOND = 4000;
    /** Addresses of this machine that get a UDP socket only because a client connected to them. */
    public static final int UNLISTED_ADDRESSES = 64;
    /** Clients' messages that the routing thread has yet to take. */
    public static final int WAITING_MESSAGES = 4096;

    public static final int RESERVED_NAMES = 100_000;
    public static final int SCRAPES_PER_SECOND = 10;
    public static final int SCRAPE_BURST = 50;

    public static final int GUESS_BURST = 5;
    public static final int GUESSING_ADDRESSES = 100_000;
    public static final Duration TIME_BETWEEN_GUESSES = Duration.ofSeconds(5);

    public static final Duration TICK = Duration.ofMillis(100);
    /** A server this small is most likely inside an idle window, where every wake-up counts. */
    public static final int FEW_CONNECTIONS = 4;

    public static final Duration SLOW_TICK = Duration.ofMillis(300);

    public static final Duration TIME_TO_REGISTER = Duration.ofSeconds(10);
    public static final Duration TIME_TO_DEFEND_NAME = Duration.ofMillis(1500);
    public static final Duration TIME_TO_ANSWER_PING = Duration.ofSeconds(6);
    public static final Duration QUIET_WHEN_IDLE = Duration.ofSeconds(15);
    public static final Duration QUIET_IN_CALL = Duration.ofSeconds(2);
    /** How long a call's relay outlives a lost connection, which gives the two ends time to resume. */
    public static final Duration RELAY_GRACE = Duration.ofSeconds(10);
    /** How long a node keeps another's ticket before that node has confirmed it, and after. Clients bind every 10 s. */
    public static final Duration TIME_TO_CONFIRM_TICKET = Duration.ofSeconds(3);

    public static final Duration VISITOR_TIME = Duration.ofSeconds(35);

    private FixedLimits() {}
}
