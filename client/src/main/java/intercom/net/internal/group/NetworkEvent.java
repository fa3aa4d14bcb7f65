package intercom.net.internal.group;

import intercom.internal.message.Message;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.Roster;

/** All that comes out of the network layer, in order. */
public sealed interface NetworkEvent
        permits GroupState,
                NetworkEvent.Connection,
                NetworkEvent.Listing,
                NetworkEvent.AskedIntoRoom,
                NetworkEvent.TurnedAway,
                NetworkEvent.Remarked,
                NetworkEvent.Setback {
    record Connection(ConnectionState state) implements NetworkEvent {}

    record Listing(Roster roster) implements NetworkEvent {}

    /** An admitted peer wants the call to go on in a room. It does only once we agree. */
    record AskedIntoRoom(CallState.Connected call) implements NetworkEvent {}

    /** Somebody called, and was told that we are busy. */
    record TurnedAway(String caller) implements NetworkEvent {}

    /** It has come on the leg with this permit, which may not have been granted. */
    record Remarked(String peer, Permit permit, Remark remark) implements NetworkEvent {}

    /** Somebody could not be added, or a room is not as it was asked for. The group goes on. */
    record Setback(Message why) implements NetworkEvent {}
}
