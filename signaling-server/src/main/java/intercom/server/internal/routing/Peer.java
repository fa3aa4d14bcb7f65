package intercom.server.internal.routing;

import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.Party;
import intercom.server.internal.gateway.Connection;
import intercom.server.internal.limits.ClientLimits;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import intercom.signal.Purpose;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;

/** A client of this node, with the name that it has or has asked for. */
final class Peer {
    final Connection connection;
    final Party party;
    final ClientLimits limits;
    final TokenBucket roomSteps;
    /** Such a client may have several calls, and ends each by its id. */
    final boolean hasRooms;

    private final TokenBucket callsPlaced;
    private final TokenBucket announcing;
    private final TokenBucket monitoring;

    Holder claim;
    boolean takesSecondCalls;
    Activity activity = Activity.IDLE;

    Peer(Connection connection, ClientMessage.Register request, int callsPerMinute, long nowNanos) {
        this.connection = connection;
        claim = Holder.of(request);
        party = claim.party();
        hasRooms = Protocol.hasRooms(request.revision());
        callsPlaced = new TokenBucket(callsPerMinute, callsPerMinute / 60.0, nowNanos);
        limits = party.channels() ? ClientLimits.WITH_CHANNELS : ClientLimits.PLAIN;
        roomSteps = new TokenBucket(limits.roomStepBurst(), limits.roomStepsPerSecond(), nowNanos);
        announcing = new TokenBucket(ClientLimits.ANNOUNCE_BURST, ClientLimits.ANNOUNCE_CALLS_PER_SECOND, nowNanos);
        monitoring = new TokenBucket(ClientLimits.MONITOR_BURST, ClientLimits.MONITOR_CALLS_PER_SECOND, nowNanos);
    }

    /** Each kind of call has its own, so that no amount of announcing keeps a monitor from coming back. */
    TokenBucket allowanceFor(ClientMessage.Call call) {
        if (call.purpose() != null) {
            return call.purpose() == Purpose.MONITOR ? monitoring : announcing;
        }
        return call.leg() ? roomSteps : callsPlaced;
    }

    int mostCalls(boolean side) {
        return side ? ClientLimits.SIDE_CALLS : limits.calls();
    }

    boolean isInRoom() {
        return !activity.seats().isEmpty();
    }

    void tell(ServerMessage message) {
        connection.tell(message);
    }
}
