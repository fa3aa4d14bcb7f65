package intercom.media.internal.timeline;

/** Converts between nanoseconds, milliseconds, the frames of a call and the 16-bit ticks that stamp its packets. */
public final class Time {
    public static final int FRAMES_PER_SECOND = 48_000;

    /** Stands for a moment that has not come about, and is earlier than any that has. */
    public static final long NEVER = Long.MIN_VALUE;

    private static final int NANOS_PER_TICK = 125_000;

    /** One second. Spans are below zero only through jitter or reordering, so most of the range is left above. */
    private static final int MOST_NEGATIVE_TICKS = 8000;

    private Time() {}

    public static long nanos(double ms) {
        return Math.round(ms * 1e6);
    }

    public static double millis(long nanos) {
        return nanos / 1e6;
    }

    public static double framesToMs(double frames) {
        return frames * 1000 / FRAMES_PER_SECOND;
    }

    public static long framesToNanos(long frames) {
        return frames * 1_000_000 / frames(1);
    }

    public static int frames(int ms) {
        return ms * (FRAMES_PER_SECOND / 1000);
    }

    public static double msToFrames(double ms) {
        return ms * FRAMES_PER_SECOND / 1000;
    }

    public static int ticks(long nanos) {
        return (int) Math.floorDiv(nanos, NANOS_PER_TICK) & 0xFFFF;
    }

    public static double ticksToMs(int ticks) {
        return millis((long) ticks * NANOS_PER_TICK);
    }

    /** Reads a difference of ticks, which wrap every 8.2 s, as a span from -1 s to 7.2 s. */
    public static double spanMs(int ticks) {
        return ticksToMs(((ticks + MOST_NEGATIVE_TICKS) & 0xFFFF) - MOST_NEGATIVE_TICKS);
    }
}
