package intercom.media.internal.buffer;

import intercom.codec.Framing;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds each payload's epoch. New ones are built here, on the network thread, where that cannot stall the sound. */
final class Epochs {
    /** Twice what a sender of ours can ask for. */
    private static final int MAX_BUILT_PER_SECOND = 50;

    private final @Nullable Epoch[] byNumber = new Epoch[Header.EPOCHS];
    private long newestSequence = Time.NEVER;
    private int newestNumber;
    private long secondEndNanos = Time.NEVER;
    private int builtThisSecond;

    /** Null if the payload is malformed, or the peer changes its framing too often. */
    @Nullable
    Epoch of(int number, long sequence, byte[] payload, int length, long nowNanos) {
        if (sequence > newestSequence) {
            newestSequence = sequence;
            if (number != newestNumber) {
                // Only stragglers of the epoch just ended can still come; the other numbers are free for reuse.
                Epoch ended = byNumber[newestNumber];
                Arrays.fill(byNumber, null);
                byNumber[newestNumber] = ended;
                newestNumber = number;
            }
        }
        Epoch known = byNumber[number];
        if (known != null && known.decoder.accepts(payload, length)) {
            return known;
        }
        Framing framing = mayBuild(nowNanos) ? Framing.of(payload, length) : null;
        if (framing == null) {
            return null;
        }
        byNumber[number] = new Epoch(number, framing);
        return byNumber[number];
    }

    private boolean mayBuild(long nowNanos) {
        if (nowNanos >= secondEndNanos) {
            secondEndNanos = nowNanos + Time.nanos(1000);
            builtThisSecond = 0;
        }
        return ++builtThisSecond <= MAX_BUILT_PER_SECOND;
    }
}
