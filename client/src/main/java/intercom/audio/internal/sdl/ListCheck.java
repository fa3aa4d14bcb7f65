package intercom.audio.internal.sdl;

import intercom.audio.Direction;
import intercom.audio.internal.pulse.PulseConnection;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Holds SDL's count of devices against PulseAudio's. The server numbers sinks and sources apart, but SDL looks for an unplugged
 * one among both. So it can drop the wrong device, and play on through the one to which the server has moved its stream.
 */
final class ListCheck implements AutoCloseable {
    /** SDL hears of a change a little after the server has made it. */
    private static final long PATIENCE_NANOS = 150_000_000;

    private final PulseConnection server;
    private final ToIntFunction<Direction> listed;
    private final List<Integer> unlistedAtStart;
    private long agreedNanos = System.nanoTime();
    private boolean disagreed;
    private boolean failed;

    ListCheck(ToIntFunction<Direction> listed) throws IOException {
        server = PulseConnection.open();
        this.listed = listed;
        unlistedAtStart = unlisted();
    }

    /** Once it has failed, only starting SDL afresh mends the list. */
    boolean fails() {
        long nowNanos = System.nanoTime();
        boolean disagrees = !unlisted().equals(unlistedAtStart);
        if (!(disagrees && disagreed)) {
            agreedNanos = nowNanos;
        }
        disagreed = disagrees;
        failed |= nowNanos - agreedNanos > PATIENCE_NANOS;
        return failed;
    }

    private List<Integer> unlisted() {
        return Arrays.stream(Direction.values())
                .map(direction -> server.devices(direction).size() - listed.applyAsInt(direction))
                .toList();
    }

    @Override
    public void close() {
        server.close();
    }
}
