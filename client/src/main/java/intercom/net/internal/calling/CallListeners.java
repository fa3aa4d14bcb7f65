package intercom.net.internal.calling;

import intercom.net.internal.group.Remark;
import intercom.net.internal.group.Stance;
import intercom.signal.TokenBucket;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Whoever follows one call, and what its peer has told them on the control channel. */
final class CallListeners {

    private final Set<CallListener> listeners = new LinkedHashSet<>();

    /** Twice what a sender allows itself, since remarks that were held up come together. */
    private final TokenBucket remarks;

    private Stance stance = Stance.PLAIN;

    CallListeners(CallListener first, long nowNanos) {
        listeners.add(first);
        remarks = new TokenBucket(2 * Remark.BURST, 2 * Remark.PER_SECOND, nowNanos);
    }

    /** The peer's latest. */
    Stance stance() {
        return stance;
    }

    void add(CallListener another) {
        listeners.add(another);
    }

    void replaceWith(CallListener next) {
        listeners.clear();
        listeners.add(next);
    }

    /** The last one stays, to be told of the call's end. Returns whether this one was removed. */
    boolean removeUnlessLast(CallListener listener) {
        return listeners.size() > 1 && listeners.remove(listener);
    }

    void changed() {
        List.copyOf(listeners).forEach(CallListener::changed);
    }

    /** Returns the remark, if it is one and within the rate. That is for the user, once, and not for each room. */
    Optional<Remark> receive(ControlMessage message, long nowNanos) {
        if (message instanceof ControlMessage.Remarks said) {
            return Optional.of(said.remark()).filter(remark -> remarks.take(1, nowNanos));
        } else if (message instanceof ControlMessage.Stands stands) {
            stance = stands.stance();
            changed();
        } else {
            List.copyOf(listeners).forEach(listener -> listener.received(message));
        }
        return Optional.empty();
    }
}
