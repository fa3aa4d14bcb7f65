package intercom.call.internal.group;

import intercom.call.internal.control.Asides;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.TalkKey;
import intercom.call.internal.leg.Leg;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Stance;
import intercom.net.internal.line.Line;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Settles, for each leg, whether it is sent the microphone and how loud it is played, and tells its peer. A leg is sent the
 * microphone if any group that it serves talks; an announcement or an aside takes the microphone from all other conversation.
 */
final class Routing {

    private final GroupSound sound;
    private final Consumer<Line.Verb> line;
    private final Map<Leg, Stance> told = new HashMap<>();
    private Asides asides = Asides.NONE;
    private List<String> talkingAside = List.of();

    Routing(GroupSound sound, Consumer<Line.Verb> line) {
        this.sound = sound;
        this.line = line;
    }

    Asides asides() {
        return asides;
    }

    /** The name is as the member spells it. */
    void talkAside(Optional<String> member) {
        asides = new Asides(member, asides.lastFrom());
    }

    void apply(Collection<CallGroup> groups, Duties duties) {
        Map<Leg, LegUse> legs = new LinkedHashMap<>();
        for (CallGroup group : groups) {
            for (GroupMember member : group.members()) {
                if (member.leg != null) {
                    legs.computeIfAbsent(member.leg, first -> new LegUse(member))
                            .add(group);
                }
            }
        }
        followAsides(groups, legs.values());
        boolean announcing =
                groups.stream().anyMatch(group -> group.job() instanceof Announcing job && job.isSpeaking());
        readKeys(groups, announcing || asides.to().isPresent());
        boolean severalRooms =
                groups.stream().filter(group -> group.tag().isPresent()).count() > 1;
        told.keySet().retainAll(legs.keySet());
        legs.forEach((leg, use) -> {
            boolean aside = !announcing && use.mayConverse() && isAside(use.peer());
            leg.setTalking(aside || use.isTalkedTo(), use.mayConverse());
            leg.fader().setGroupLevel(use.level());
            leg.fader().setPriority(use.priority());
            // The ends of a call may follow others into different rooms, and then still hear each other.
            boolean stillACall =
                    use.grewFromCall() && !severalRooms && toldTo(leg).seats().isEmpty();
            tell(leg, use.peer().permit(), use.stance(stillACall ? List.of() : use.seats(), aside, duties));
        });
    }

    /** Those to whom the user is talking. */
    Stream<GroupMember> addressed(CallGroup group) {
        return group.members().stream()
                .filter(member -> asides.to().isPresent() ? isAside(member.peer) : group.isTalking());
    }

    /** {@code taken} says that an announcement or an aside has the microphone. Whoever monitors us hears the room all the same. */
    private void readKeys(Collection<CallGroup> groups, boolean taken) {
        boolean held = taken
                || groups.stream()
                        .anyMatch(group -> group.key().held() && group.key().isOn() && !group.isEnding());
        // Under push-to-talk, what opens the microphone for one group must not open it for those that are only latched.
        boolean latchesCount = !(held && sound.waitsForKey());
        for (CallGroup group : groups) {
            TalkKey key = group.key();
            boolean waits = taken && group.state().job() != Job.MONITORED;
            group.setTalking(key.isOn() && !waits && (key.held() || latchesCount));
        }
        sound.holdMicrophoneOpen(held);
    }

    /** An aside to somebody who has gone stays on, so that the rest of the sentence does not go to the rooms. */
    private void followAsides(Collection<CallGroup> groups, Collection<LegUse> legs) {
        List<GroupState.PeerState> here = legs.stream()
                .filter(use -> use.job() == Job.TALK)
                .map(LegUse::peer)
                .toList();
        List<String> talking = here.stream()
                .filter(peer -> peer.stance().aside())
                .map(GroupState.PeerState::name)
                .toList();
        Optional<String> last = talking.stream()
                .filter(name -> !talkingAside.contains(name))
                .findFirst()
                .or(asides::lastFrom)
                .filter(name -> here.stream().anyMatch(peer -> peer.name().equals(name)));
        talkingAside = talking;
        boolean conversing = groups.stream()
                .anyMatch(group ->
                        group.state().job() == Job.TALK && !group.state().isOver());
        asides = new Asides(conversing ? asides.to() : Optional.empty(), last);
    }

    private boolean isAside(GroupState.PeerState peer) {
        return asides.to().equals(Optional.of(peer.name()));
    }

    private Stance toldTo(Leg leg) {
        return told.getOrDefault(leg, Stance.PLAIN);
    }

    private void tell(Leg leg, Permit permit, Stance ours) {
        if (!ours.equals(toldTo(leg))) {
            told.put(leg, ours);
            line.accept((calls, nowNanos) -> calls.tell(permit, ours, nowNanos));
        }
    }
}
