package intercom.media.internal.playout;

import intercom.media.internal.timeline.Time;

/**
 * Learns how packets arrive. A packet's transit is the local sound card's frame count at its arrival less the sender's
 * at its end; the two counts need not agree, since only differences matter.
 *
 * <p>The base is the transit of the fastest packets. The spread is how much slower others are. It is taken from the
 * peaks of episodes of lateness rather than from single packets, so a stall counts once, however long it lasts.
 */
final class TransitEstimator {
    /** Spans several blocks of any sound card, so that each slice has a packet that did not wait for one. */
    private static final int SLICE_FRAMES = Time.frames(100);

    /** With long chunks a slice is stretched, so that its fastest packet is still a choice among several. */
    private static final int MIN_SLICE_PACKETS = 4;

    /** A pause has few packets. Its slices hold about as many as any other, or its fastest would be slower. */
    private static final int MIN_PAUSE_SLICE_PACKETS = 16;

    /** The base is their median: it ignores a spike of four slices and follows a new path after five. */
    private static final int BASE_SLICES = 9;

    /** Ten seconds or more, so that a disturbance which returns every few seconds stays covered. */
    private static final int EPISODES = 100;

    /** The worst episode is always left uncovered, so one alone says nothing. */
    private static final int MIN_EPISODES = 2;

    /** Until there are episodes to rank, a spread that a sound card's blocks can explain is believed, and no more. */
    private static final int MAX_STARTING_SPREAD_FRAMES = Time.frames(10);

    /** Lateness that never calms down is still counted this often, or the buffer would never grow to meet it. */
    private static final int MAX_EPISODE_FRAMES = Time.frames(3000);

    /** Differences this small come from the scheduling of threads and say nothing about the network. */
    private static final int CALM_FRAMES = Time.frames(1);

    /** The spread may leave one episode uncovered, and one more for each step of this size: delay has a price too. */
    private static final int FRAMES_PER_UNCOVERED_EPISODE = Time.frames(8);

    private final RankedWindow fastest = new RankedWindow(BASE_SLICES);
    private final RankedWindow peaks = new RankedWindow(EPISODES);
    private double base;
    private double spread;
    private double slowestAtStart = Double.NEGATIVE_INFINITY;

    private long sliceStart;
    private int slicePackets;
    private double sliceFastest;
    private long peakClockFrames = Time.NEVER;
    private long episodes;
    private double episodePeak;
    private double lastLateness;

    void observe(double transit, long clockFrames, boolean inPause) {
        followBase(transit, clockFrames, inPause ? MIN_PAUSE_SLICE_PACKETS : MIN_SLICE_PACKETS);
        if (peaks.size() < MIN_EPISODES) {
            slowestAtStart = Math.max(slowestAtStart, transit);
            spread = Math.min(slowestAtStart - base, MAX_STARTING_SPREAD_FRAMES);
        }
        followSpread(transit - base, clockFrames);
    }

    boolean isEmpty() {
        return peakClockFrames == Time.NEVER;
    }

    double baseFrames() {
        return base;
    }

    double spreadFrames() {
        return spread;
    }

    private void followBase(double transit, long clockFrames, int minPackets) {
        if (slicePackets++ == 0) {
            sliceStart = clockFrames;
            sliceFastest = transit;
        }
        sliceFastest = Math.min(sliceFastest, transit);
        if (slicePackets >= minPackets && clockFrames - sliceStart >= SLICE_FRAMES) {
            fastest.add(sliceFastest);
            slicePackets = 0;
        }
        base = fastest.size() == 0 ? sliceFastest : fastest.quantile(0.5);
    }

    private void followSpread(double lateness, long clockFrames) {
        if (!isEmpty() && episodeIsOver(lateness, clockFrames - peakClockFrames)) {
            remember(episodePeak);
            spread = peaks.size() < MIN_EPISODES ? spread : leastSpread();
            episodePeak = 0;
            peakClockFrames = clockFrames;
        }
        if (isEmpty() || lateness > episodePeak + CALM_FRAMES) {
            peakClockFrames = clockFrames;
        }
        episodePeak = Math.max(episodePeak, lateness);
        lastLateness = lateness;
    }

    /** Programs stumble as they start, so a young call remembers only the later half of its episodes. */
    private void remember(double peak) {
        peaks.add(peak);
        if (peaks.size() > Math.max(EPISODES / 10, ++episodes / 2)) {
            peaks.dropOldest();
        }
    }

    /** The packets that a stall held up come in a rush, each less late than the one before: they belong to it. */
    private boolean episodeIsOver(double lateness, long framesSincePeak) {
        boolean rushIsOver = lateness >= lastLateness || lateness <= CALM_FRAMES;
        boolean calm = rushIsOver && Math.min(lateness, lastLateness) <= episodePeak / 2 + CALM_FRAMES;
        return framesSincePeak >= (calm ? SLICE_FRAMES : MAX_EPISODE_FRAMES);
    }

    private double leastSpread() {
        double least = Double.POSITIVE_INFINITY;
        for (int uncovered = 1; uncovered <= peaks.size() / 2; uncovered++) {
            least = Math.min(least, Math.max(peaks.fromTop(uncovered), (uncovered - 1) * FRAMES_PER_UNCOVERED_EPISODE));
        }
        return least;
    }
}
