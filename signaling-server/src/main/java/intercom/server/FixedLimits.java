package intercom.server;

import java.time.Duration;

/** The fixed limits that keep one client from harming the others. The adjustable ones are in {@link ServerOptions}. */
final class FixedLimits {
    static final int HTTP_REQUEST_BYTES = 8 * 1024;
    static final int MESSAGE_BYTES = 8 * 1024;
    static final int FRAMES_PER_SECOND = 50;
    static final int FRAME_BURST = 200;
    static final int SEND_QUEUE_BYTES = 128 * 1024;
    static final int SEND_QUEUE_FRAMES = 512;
    static final int CONNECTIONS_PER_ADDRESS = 1000;
    /** Connections over a limit that are still accepted, only to be told why they cannot stay. */
    static final int CONNECTIONS_BEING_REFUSED = 64;

    static final int PAGE_NAMES = 200;
    static final int PRESENCE_UPDATES_PER_TICK = 50;
    static final int UDP_REPLIES_PER_SECOND = 10_000;

    static final Duration TICK = Duration.ofMillis(100);
    /** A server this small is most likely inside an idle window, where every wake-up counts. */
    static final int FEW_CONNECTIONS = 4;

    static final Duration SLOW_TICK = Duration.ofMillis(300);

    static final Duration TIME_TO_REGISTER = Duration.ofSeconds(10);
    static final Duration TIME_TO_DEFEND_NAME = Duration.ofMillis(1500);
    static final Duration TIME_TO_ANSWER_PING = Duration.ofSeconds(6);
    static final Duration QUIET_WHEN_IDLE = Duration.ofSeconds(15);
    static final Duration QUIET_IN_CALL = Duration.ofSeconds(2);
    /** How long a call's relay outlives a lost connection, which gives the two ends time to resume. */
    static final Duration RELAY_GRACE = Duration.ofSeconds(10);

    private FixedLimits() {}
}
