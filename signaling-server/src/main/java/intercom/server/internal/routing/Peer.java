package intercom.server.internal.routing;

import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.Party;
import intercom.server.internal.gateway.Connection;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;

/** A client of this node, with the name that it has or has asked for. */
final class Peer {
    final Connection connection;
    final Party party;
    final TokenBucket callsPlaced;
    Holder claim;

    Peer(Connection connection, Holder claim, TokenBucket callsPlaced) {
        this.connection = connection;
        this.party = claim.party();
        this.claim = claim;
        this.callsPlaced = callsPlaced;
    }

    void tell(ServerMessage message) {
        connection.tell(message);
    }
}
