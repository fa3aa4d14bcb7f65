package intercom.call;

import intercom.call.PhoneState.Conversation;
import intercom.net.CallState;
import intercom.net.RoomState;
import intercom.signal.Names;
import java.util.List;
import java.util.Optional;

/**
 * A stay in a room, as a window or a terminal shows it.
 *
 * @param locked whether the room has a password
 * @param grewFromCall whether we came by way of a call; the stay then ends when nobody else is left
 * @param members everybody but ourselves, in the order in which they came; nobody else can hear us
 * @param finished the last legs that ended, oldest first, each with its totals
 * @param message a sentence about a stay that is over, or a return that the server refuses; otherwise empty
 * @param pass the random secret of a call that has grown into a room, which its invitation carries
 */
public record Room(
        String name,
        RoomState.Stage stage,
        boolean listed,
        boolean locked,
        boolean grewFromCall,
        List<Member> members,
        List<Member> finished,
        String message,
        Optional<String> pass) {
    public Room(
            String name,
            RoomState.Stage stage,
            boolean listed,
            boolean locked,
            boolean grewFromCall,
            List<Member> members,
            List<Member> finished,
            String message) {
        this(name, stage, listed, locked, grewFromCall, members, finished, message, Optional.empty());
    }

    public Optional<Member> member(String name) {
        return members.stream()
                .filter(member -> Names.same(member.name(), name))
                .findFirst();
    }

    /** Whether sound passes between a member and us. */
    public enum Standing {
        /** We are ringing them, or they have accepted and are not connected yet. */
        INVITED,
        /** There is no leg yet, or it broke and another will be tried. */
        CONNECTING,
        CONNECTED,
        /** We hear them, but they hear nothing of us until the user decides on their changed key. */
        WITHHELD,
        /** By our rules on keys and guests. They still hear the members who admit them. */
        REFUSED,
        REFUSES_US
    }

    /**
     * Somebody else in the room.
     *
     * @param call the leg, for {@link Phone#trustKeyOf} and {@link Phone#letInOnce}; an ended one says why in its message
     * @param speaking whatever their volume here
     * @param conversation present while the leg is connected, with all that a call between two measures
     */
    public record Member(
            String name,
            Standing standing,
            CallState call,
            boolean keyChanged,
            boolean speaking,
            MemberMix mix,
            Optional<Conversation> conversation) {
        public boolean hasArrived() {
            return standing != Standing.INVITED;
        }

        /** From their mouth to our ear, as last measured. */
        public Optional<Double> delayMs() {
            return conversation
                    .flatMap(leg -> leg.timeline().latest())
                    .map(sample -> sample.delay().totalMs());
        }
    }
}
