package intercom.call.internal.group;

import static java.util.Objects.requireNonNullElse;

import intercom.call.internal.control.Asides;
import intercom.call.internal.control.TalkKey;
import intercom.call.internal.leg.Leg;
import intercom.call.internal.leg.Priority;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.Stance;
import intercom.net.internal.line.Line;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Settles, for each leg, whether it is sent the microphone and how loud it is played, and tells its peer. A leg is sent the
 * microphone if any group that it serves talks; an announcement or an aside takes the microphone from all other conversation.
 */
final class Routing {

    /** One member of one group. */
    private record Place(CallGroup group, GroupMember member) {

        boolean isInConversation() {
            return group.state().job() == Job.TALK;
        }
    }

    private final GroupSound sound;
    private final Consumer<Line.Verb> line;
    private final Map<Leg, Stance> told = new HashMap<>();
    private Asides asides = Asides.NONE;
    private Set<String> talkingAside = Set.of();
    private boolean severalRooms;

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

    void apply(Collection<CallGroup> groups, boolean redials) {
        Map<Leg, List<Place>> legs = new LinkedHashMap<>();
        boolean held = false;
        boolean announcing = false;
        for (CallGroup group : groups) {
            held |= group.key().held() && group.key().isOn() && !group.state().isOver();
            announcing |= group.job() instanceof Announcing job && job.isSpeaking();
            for (GroupMember member : group.members()) {
                if (member.leg != null) {
                    legs.computeIfAbsent(member.leg, first -> new ArrayList<>()).add(new Place(group, member));
                }
            }
        }
        followAsides(groups, legs.values());
        boolean taken = announcing || asides.to().isPresent();
        // Under push-to-talk, what opens the microphone for one group must not open it for those that are only latched.
        boolean latchesCount = !((held || taken) && sound.waitsForKey());
        for (CallGroup group : groups) {
            TalkKey key = group.key();
            boolean waits = taken && group.state().job() != Job.MONITORED;
            group.setTalking(key.isOn() && !waits && (key.held() || latchesCount));
        }
        told.keySet().retainAll(legs.keySet());
        severalRooms = groups.stream().filter(group -> group.tag().isPresent()).count() > 1;
        for (Map.Entry<Leg, List<Place>> leg : legs.entrySet()) {
            route(leg.getKey(), leg.getValue(), !announcing && isAside(leg.getValue()), redials);
        }
        sound.holdMicrophoneOpen(held || taken);
    }

    /** Those to whom the user is talking. */
    Stream<GroupMember> addressed(CallGroup group) {
        return group.members().stream()
                .filter(member ->
                        asides.to().isPresent() ? isAside(List.of(new Place(group, member))) : group.isTalking());
    }

    /** An aside to somebody who has gone stays on, so that the rest of the sentence does not go to the rooms. */
    private void followAsides(Collection<CallGroup> groups, Collection<List<Place>> legs) {
        Set<String> here = new HashSet<>();
        Set<String> talking = new HashSet<>();
        for (List<Place> places : legs) {
            GroupState.PeerState peer = places.get(0).member().peer;
            if (places.get(0).isInConversation()
                    && here.add(peer.name())
                    && peer.stance().aside()) {
                talking.add(peer.name());
            }
        }
        Optional<String> last = talking.stream()
                .filter(name -> !talkingAside.contains(name))
                .findFirst()
                .or(asides::lastFrom);
        talkingAside = talking;
        boolean conversing = groups.stream()
                .anyMatch(group ->
                        group.state().job() == Job.TALK && !group.state().isOver());
        asides = new Asides(conversing ? asides.to() : Optional.empty(), last.filter(here::contains));
    }

    private boolean isAside(List<Place> places) {
        return places.stream()
                .anyMatch(place -> place.isInConversation()
                        && place.group().key().role() != Role.LISTENER
                        && asides.to().equals(Optional.of(place.member().peer.name())));
    }

    private void route(Leg leg, List<Place> places, boolean aside, boolean redials) {
        Place first = places.get(0);
        Job job = first.group().state().job();
        Stance theirs = first.member().peer.stance();
        boolean talks = aside;
        boolean mayTalk = false;
        double level = -1;
        double anyLevel = 0;
        boolean feeds = !theirs.aside();
        List<Stance.Seat> seats = new ArrayList<>();
        for (Place place : places) {
            CallGroup group = place.group();
            Optional<String> tag = group.tag();
            talks |= group.isTalking() && tag.filter(theirs::excludes).isEmpty();
            mayTalk |= group.key().role() != Role.LISTENER;
            tag.ifPresent(room -> seats.add(
                    new Stance.Seat(room, group.isTalking(), group.key().role())));
            anyLevel = Math.max(anyLevel, group.level());
            if (group.isAddressedBy(place.member())) {
                level = Math.max(level, group.level());
                feeds &= tag.flatMap(theirs::seatIn)
                        .filter(seat -> seat.role() == Role.FEED)
                        .isPresent();
            }
        }
        leg.setTalking(talks, mayTalk && job == Job.TALK);
        leg.fader().setGroupLevel(level < 0 ? anyLevel : level);
        leg.fader()
                .setPriority(
                        job == Job.ANNOUNCED
                                ? Priority.ANNOUNCEMENT
                                : feeds && level >= 0 ? Priority.PROGRAMME : Priority.SPEECH);
        // The ends of a call may follow others into different rooms, and then still hear each other.
        boolean isCall = !severalRooms
                && first.group()
                        .state()
                        .room()
                        .filter(GroupState.Stay::grewFromCall)
                        .isPresent();
        if (isCall && told.getOrDefault(leg, Stance.PLAIN).seats().isEmpty()) {
            seats.clear();
        }
        GroupJob work = first.group().job();
        boolean comesBack =
                redials && job == Job.TALK && first.group().state().room().isEmpty();
        tell(
                leg,
                first.member().peer.permit(),
                new Stance(seats, aside, comesBack, work.isSilent(first.member()), work.isListening()));
    }

    private void tell(Leg leg, Permit permit, Stance ours) {
        if (!ours.equals(requireNonNullElse(told.put(leg, ours), Stance.PLAIN))) {
            line.accept((calls, nowNanos) -> calls.tell(permit, ours, nowNanos));
        }
    }
}
