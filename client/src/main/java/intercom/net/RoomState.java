package intercom.net;

import java.util.List;

/**
 * Where an exchange's stay in a room stands.
 *
 * @param locked whether the room has a password
 * @param grewFromCall whether we came by way of a call, and so leave when nobody else is left
 * @param peers everybody else who is on the server's list or has a leg with us, in the order in which they came
 * @param message a sentence for the user about a stay that is over or a return that is refused; otherwise empty
 */
public record RoomState(
        String name,
        Stage stage,
        boolean listed,
        boolean locked,
        boolean grewFromCall,
        List<RoomPeer> peers,
        String message) {
    public RoomState {
        peers = List.copyOf(peers);
    }

    /** How far the stay has come. */
    public enum Stage {
        ENTERING,
        OPEN,
        /** The server was lost. The legs go on, but nobody new can arrive. */
        RETURNING,
        LEFT,
        /** We were not let in. */
        FAILED;

        public boolean isOver() {
            return this == LEFT || this == FAILED;
        }
    }

    /**
     * Somebody else in the room.
     *
     * @param call the leg to them; one that is {@link CallState.Incoming} waits to be accepted like any call
     * @param invited whether we rang them and they have not accepted
     */
    public record RoomPeer(String name, CallState call, boolean invited) {}
}
