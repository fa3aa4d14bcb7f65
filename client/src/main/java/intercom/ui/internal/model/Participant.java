package intercom.ui.internal.model;

import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.Room.Standing;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Somebody in the call.
 *
 * @param muted by themselves
 * @param silenced by the user, for this end alone
 */
public record Participant(String name, boolean isMe, boolean muted, boolean silenced, Standing standing) {
    public static Participant of(Room.Member member) {
        boolean muted =
                member.conversation().filter(leg -> leg.peerStatus().muted()).isPresent();
        return new Participant(member.name(), false, muted, member.mix().muted(), member.standing());
    }

    /** The user first, then the others; after a call, the one whose {@code leg} is still shown. */
    static List<Participant> all(PhoneState state, Optional<Conversation> leg) {
        Participant me = talking(state.presence().name(), true, state.controls().muted());
        boolean connected = PhoneModel.isConnected(state);
        Stream<Participant> others = state.currentRoom()
                .map(room -> room.members().stream().map(Participant::of))
                .orElseGet(() -> leg.stream()
                        .map(call -> talking(
                                call.peer(),
                                false,
                                connected && call.peerStatus().muted())));
        return Stream.concat(Stream.of(me), others).toList();
    }

    /** What stands between them and the user, if anything. */
    public Optional<String> obstacle() {
        return switch (standing) {
            case INVITED -> Optional.of("ringing");
            case CONNECTING -> Optional.of("connecting");
            case WITHHELD -> Optional.of("new key");
            case REFUSED -> Optional.of("not let in by you");
            case REFUSES_US -> Optional.of("does not let you in");
            case CONNECTED ->
                silenced ? Optional.of("muted for you") : Optional.of("muted").filter(word -> muted);
        };
    }

    private static Participant talking(String name, boolean isMe, boolean muted) {
        return new Participant(name, isMe, muted, false, Standing.CONNECTED);
    }
}
