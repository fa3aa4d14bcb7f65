package intercom.server.internal.limits;

import intercom.signal.Protocol;

/**
 * The limits on one connection that depend on what its client can do.
 *
 * @param calls at once, with the legs of its rooms and without side calls
 * @param roomStepBurst entries into rooms and legs placed there, which ring nobody and so are counted apart from calls
 */
public record ClientLimits(
        int calls,
        int roomStepBurst,
        int roomStepsPerSecond,
        int frameBurst,
        int framesPerSecond,
        int sendQueueFrames,
        int sendQueueBytes) {
    /** The legs of a room of 8, and a few calls that wait, invite or are about to be replaced. */
    public static final ClientLimits PLAIN = new ClientLimits(12, 60, 2, 200, 50, 512, 128 * 1024);

    /**
     * For 64 legs beside those few calls and the side calls. A link without a path signals four times a second, and all of
     * them lose their paths together.
     */
    public static final ClientLimits WITH_CHANNELS = new ClientLimits(64 + 5, 240, 8, 2000, 500, 2048, 512 * 1024);

    /** One announcement that is made, monitors both ways, and as many announcements that are heard. */
    public static final int SIDE_CALLS = Protocol.MAX_ANNOUNCED + 3 * Protocol.MAX_MONITORS;
    /** Both purposes both ways, and two that are about to be replaced. So no one peer can take all the places. */
    public static final int SIDE_CALLS_PER_PAIR = 6;

    /** In calls: five announcements to as many as one reaches, and then one in under 5 s. */
    public static final int ANNOUNCE_BURST = 5 * Protocol.MAX_ANNOUNCED;

    public static final int ANNOUNCE_CALLS_PER_SECOND = 7;
    /** Each monitor of a lost station redials every 4 s. */
    public static final int MONITOR_BURST = 4 * Protocol.MAX_MONITORS;

    public static final int MONITOR_CALLS_PER_SECOND = 3;
}
