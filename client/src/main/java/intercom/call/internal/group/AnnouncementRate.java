package intercom.call.internal.group;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.signal.TokenBucket;
import org.jspecify.annotations.Nullable;

/** How often announcements are made, and how often they are taken. */
public final class AnnouncementRate {

    private static final int BURST = 6;
    private static final int SECONDS_BETWEEN = 5;

    public static final Message TOO_OFTEN = MessageCode.ANNOUNCING_TOO_OFTEN.with(BURST, SECONDS_BETWEEN);

    private @Nullable TokenBucket allowance;

    public boolean allowsAnother(long nowNanos) {
        if (allowance == null) {
            allowance = new TokenBucket(BURST, 1.0 / SECONDS_BETWEEN, nowNanos);
        }
        return allowance.take(1, nowNanos);
    }
}
