package intercom.audio.internal.device;

import java.util.concurrent.atomic.AtomicBoolean;

/** How an open device has been keeping up. Its sound thread reports, and any other may ask. */
final class Vitals {
    /** Longer than any period or any pause of a sound server that is only busy. */
    private static final long STALL_NANOS = 700_000_000;

    /** Wireless headsets and idle sound servers take seconds to wake. */
    private static final long START_NANOS = 3_000_000_000L;

    private final DropoutDetector detector;
    private final AtomicBoolean droppedOut = new AtomicBoolean();
    private volatile long openedNanos;
    private volatile long lastMovedNanos;

    Vitals(int rate, long nowNanos) {
        detector = new DropoutDetector(rate);
        openedNanos = nowNanos;
        lastMovedNanos = nowNanos;
    }

    void moved(int frames, long nowNanos) {
        lastMovedNanos = nowNanos;
        if (detector.moved(frames, nowNanos)) {
            droppedOut.set(true);
        }
    }

    /** Gives the device as long to begin as if it had just been opened. */
    void allowRestart(long nowNanos) {
        openedNanos = nowNanos;
    }

    long lastMovedNanos() {
        return lastMovedNanos;
    }

    boolean hangs(long nowNanos) {
        return nowNanos - lastMovedNanos > STALL_NANOS && nowNanos - openedNanos > START_NANOS;
    }

    /** As {@link DropoutDetector#isExcused}. */
    boolean isExcused() {
        return detector.isExcused();
    }

    /** As {@link DropoutDetector#lostNanos}. */
    long behindNanos() {
        return detector.lostNanos();
    }

    boolean takeDropout() {
        return droppedOut.getAndSet(false);
    }
}
