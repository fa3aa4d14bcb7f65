package intercom.server.internal.routing;

import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.Party;
import intercom.server.internal.gateway.Connection;
import intercom.server.internal.limits.FixedLimits;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;

/** A client of this node, with the name that it has or has asked for. */
final class Peer {
    final Connection connection;
    final Party party;
    final TokenBucket callsPlaced;
    final TokenBucket roomSteps;
    /** Such a client may have several calls, and ends each by its id. */
    final boolean hasRooms;

    Holder claim;
    boolean takesSecondCalls;
    Activity activity = Activity.IDLE;

    Peer(Connection connection, ClientMessage.Register request, int callsPerMinute, long nowNanos) {
        this.connection = connection;
        claim = Holder.of(request);
        party = claim.party();
        hasRooms = Protocol.hasRooms(request.revision());
        callsPlaced = new TokenBucket(callsPerMinute, callsPerMinute / 60.0, nowNanos);
        roomSteps = new TokenBucket(FixedLimits.ROOM_STEP_BURST, FixedLimits.ROOM_STEPS_PER_SECOND, nowNanos);
    }

    boolean isInRoom() {
        return activity.seat() != null;
    }

    void tell(ServerMessage message) {
        connection.tell(message);
    }
}
