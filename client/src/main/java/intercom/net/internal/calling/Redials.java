package intercom.net.internal.calling;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** A line's rules for calls that are lost. */
final class Redials {

    private static final int REMEMBERED = 64;

    private final Deque<String> hungUp = new ArrayDeque<>();
    private Duration patience = Duration.ZERO;

    /** How long a lost call is waited for. */
    Duration patience() {
        return patience;
    }

    void setPatience(Duration next) {
        patience = next;
    }

    /** The peer may be cut off, and so never learn of it. */
    void noteHangUp(CallTerms call) {
        if (hungUp.size() == REMEMBERED) {
            hungUp.removeFirst();
        }
        hungUp.add(call.firstId());
    }

    /** Whether this would bring back a call that was hung up here. */
    boolean comesTooLate(CallTerms offer) {
        return offer.isRedial() && hungUp.contains(offer.firstId());
    }
}
