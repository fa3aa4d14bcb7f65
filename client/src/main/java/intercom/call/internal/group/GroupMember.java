package intercom.call.internal.group;

import intercom.call.MemberMix;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.Room.Standing;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.GroupState.PeerState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One other member of a {@link CallGroup}. */
final class GroupMember {
    PeerState peer;
    MemberMix mix;
    boolean keyChanged;

    /** Whether their coming has been chimed, or needed no chime. */
    boolean arrived;

    @Nullable
    Leg leg;

    GroupMember(String name, MemberMix mix) {
        peer = PeerState.without(name, new CallState.Idle());
        this.mix = mix;
    }

    void setMix(MemberMix next) {
        mix = next;
        if (leg != null) {
            leg.fader().set(next);
        }
    }

    /** Their lamp shows only in a group that they have {@code addressed}. */
    Room.Member view(boolean addressed) {
        Optional<Conversation> conversation = Optional.ofNullable(leg).map(Leg::conversation);
        return new Room.Member(
                peer.name(),
                standing(),
                peer.call(),
                keyChanged,
                addressed && leg != null && leg.isSpeaking(),
                mix,
                conversation);
    }

    private Standing standing() {
        if (peer.invited()) {
            return Standing.INVITED;
        } else if (peer.call() instanceof CallState.Connected) {
            return peer.permit().isGranted() ? Standing.CONNECTED : Standing.WITHHELD;
        } else if (peer.call() instanceof CallState.Ended end && end.reason() == EndReason.DECLINED) {
            return end.direction() == CallState.Direction.OUTGOING ? Standing.REFUSES_US : Standing.REFUSED;
        }
        return peer.permit().verdict().refuses() ? Standing.REFUSED : Standing.CONNECTING;
    }
}
