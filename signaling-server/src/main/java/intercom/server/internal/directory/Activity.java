package intercom.server.internal.directory;

import org.jspecify.annotations.Nullable;

/** What the holder of a name is doing, as every node sees it. */
public record Activity(boolean inCall, @Nullable Seat seat) {
    public static final Activity IDLE = new Activity(false, null);
}
