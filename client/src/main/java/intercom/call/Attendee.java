package intercom.call;

import intercom.call.PhoneState.Conversation;
import intercom.call.Room.Standing;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomState.RoomPeer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One other member of a {@link Gathering}. A receptionist of their own judges them, as it would a caller. */
final class Attendee {
    final Receptionist receptionist;
    MemberMix mix;

    @Nullable
    Leg leg;
    /** Whether their coming has been chimed, or needed no chime. */
    boolean arrived;

    private RoomPeer told;
    private CallState shown;
    private boolean keyChanged;

    /** The receptionist has followed the call as far as {@code peer} has it. */
    Attendee(RoomPeer peer, Receptionist receptionist, MemberMix mix) {
        this.receptionist = receptionist;
        this.mix = mix;
        told = peer;
        shown = peer.call();
        keyChanged = receptionist.keyChanged();
    }

    /** Judges them again, after the keys or the user's mind may have changed. */
    void review() {
        receptionist.review();
        keyChanged = receptionist.keyChanged();
    }

    /** Returns the state to act on, if the leg has a new one. */
    @SuppressWarnings("ReferenceEquality") // Two calls in a row may have equal states.
    Optional<CallState> follow(RoomPeer next) {
        boolean changed = next.call() != told.call();
        CallState before = shown;
        told = next;
        if (changed) {
            shown = receptionist.follow(next.call());
            keyChanged = receptionist.keyChanged();
        }
        return shown == before ? Optional.empty() : Optional.of(shown);
    }

    Room.Member view() {
        Optional<Conversation> conversation = Optional.ofNullable(leg).map(Leg::conversation);
        boolean speaking = leg != null && leg.isSpeaking();
        return new Room.Member(told.name(), standing(), shown, keyChanged, speaking, mix, conversation);
    }

    private Standing standing() {
        if (told.invited()) {
            return Standing.INVITED;
        } else if (shown instanceof CallState.Connected) {
            return receptionist.mayHear() ? Standing.CONNECTED : Standing.WITHHELD;
        } else if (shown instanceof CallState.Ended end && end.reason() == EndReason.DECLINED) {
            return end.direction() == CallState.Direction.OUTGOING ? Standing.REFUSES_US : Standing.REFUSED;
        } else if (shown instanceof CallState.Ended end
                && (end.reason() == EndReason.KEY_CHANGED || end.reason() == EndReason.NOT_ALLOWED)) {
            return Standing.REFUSED;
        }
        return Standing.CONNECTING;
    }
}
