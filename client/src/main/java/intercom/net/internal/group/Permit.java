package intercom.net.internal.group;

import intercom.secure.Handshake;

/**
 * The one verdict on the peer of one call. The call, its link and its leg all ask it before they send anything: sound,
 * addresses, a room's key or a control message. Any thread may. It ends with its call, so a late decision cannot reach
 * the next caller.
 */
public final class Permit {
    /** What has been decided. */
    public enum Verdict {
        /** The call does not begin to look for a path. */
        UNDECIDED,
        ADMITTED,
        /** By the user, for this call, although the key is not trusted. */
        ADMITTED_ONCE,
        /** We hear the peer through the relay, and it learns nothing of us. */
        WITHHELD,
        REFUSED_CHANGED_KEY,
        REFUSED_STRANGER,
        /** A stranger whose next call can be let in by the code of this one. */
        REFUSED_UNTIL_APPROVED;

        public boolean refuses() {
            return this == REFUSED_CHANGED_KEY || this == REFUSED_STRANGER || this == REFUSED_UNTIL_APPROVED;
        }
    }

    /** For somebody with whom there has been no call yet. With no key to judge, it is never granted. */
    public static final Permit NO_CALL = new Permit(() -> {});

    private final Runnable changed;
    private volatile Verdict verdict = Verdict.UNDECIDED;
    private volatile String code = "";

    public Permit(Runnable changed) {
        this.changed = changed;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The digits of the call's safety code, from the moment that the peer's key is proven. */
    public String code() {
        return code;
    }

    public void proven(Handshake.Session session) {
        code = session.safetyCode().replace(" ", "");
    }

    public boolean isGranted() {
        Verdict now = verdict;
        return now == Verdict.ADMITTED || now == Verdict.ADMITTED_ONCE;
    }

    /** For one thread only. A refusal is final, and ends the call. */
    public void decide(Verdict next) {
        if (next != verdict && !verdict.refuses()) {
            verdict = next;
            changed.run();
        }
    }
}
