package intercom.server.internal.routing;

import intercom.server.internal.directory.Party;
import intercom.server.internal.relay.Relay;
import org.jspecify.annotations.Nullable;

/** One client's side of a call. The other side is with the other client's node, which may be this one. */
final class CallHalf {
    enum Stage {
        /** The callee's node has yet to answer. */
        OFFERED,
        RINGING,
        CONNECTED
    }

    final Peer peer;
    final String id;
    /** The callee's half leads: it has the relay's route, and it alone logs and counts the call. */
    final boolean leads;
    /** A side call goes on beside all others, and makes nobody busy. */
    final boolean side;

    final long sinceNanos;
    Party other;
    Stage stage;
    Relay.@Nullable Route route;
    /** Whether the other end was missing from the list of names when last looked for. */
    boolean otherMissing;

    CallHalf(Peer peer, String id, Party other, boolean leads, boolean side, Stage stage, long sinceNanos) {
        this.peer = peer;
        this.id = id;
        this.other = other;
        this.leads = leads;
        this.side = side;
        this.stage = stage;
        this.sinceNanos = sinceNanos;
    }

    boolean ringsHere() {
        return leads && stage == Stage.RINGING;
    }

    boolean isWith(String id, Party party) {
        return this.id.equals(id) && other.key().equals(party.key());
    }
}
