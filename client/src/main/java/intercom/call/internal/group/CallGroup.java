package intercom.call.internal.group;

import intercom.call.MemberMix;
import intercom.call.Room;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.TalkKey;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.RoomState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.GroupState.PeerState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.group.Stance;
import intercom.signal.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The phone's side of one group: gives each member who connects a leg, and chimes as they come and go. */
final class CallGroup {
    /** Those who left and may return keep their volume, within reason. */
    private static final int REMEMBERED_MIXES = 100;

    private final GroupSound sound;
    private final AdmissionGate gate;
    private final Answering answering;
    private final GroupLegs legs;
    private final GroupJob job;
    private final Map<String, GroupMember> members = new LinkedHashMap<>();
    private final Map<String, MemberMix> mixes = new HashMap<>();

    private GroupState state;
    private Optional<String> tag = Optional.empty();
    private TalkKey key;
    private boolean talking;
    private double level = 1;
    private boolean rings;
    private boolean ending;

    /** Nobody was asked, so arrivals are chimed and no key is trusted on first meeting. */
    private boolean unattended;

    /** Has no members until it is told to {@link #follow} that state. */
    CallGroup(
            GroupState first,
            boolean latched,
            GroupJob job,
            SharedLegs shared,
            GroupSound sound,
            AdmissionGate gate,
            Answering answering) {
        state = GroupState.empty(first.id(), first.job(), first.waiting());
        key = new TalkKey(latched, false, Role.SPEAKER);
        this.job = job;
        this.sound = sound;
        this.gate = gate;
        this.answering = answering;
        legs = new GroupLegs(sound, shared, first.job());
    }

    GroupState state() {
        return state;
    }

    /** Whether it is over, or only waits for its last sound. */
    boolean isEnding() {
        return ending;
    }

    GroupJob job() {
        return job;
    }

    Collection<GroupMember> members() {
        return members.values();
    }

    /** The {@link RoomKey#tag} of a named room. */
    Optional<String> tag() {
        return tag;
    }

    /** Whether that member's sound, if there is any, is meant for this group. */
    boolean isAddressedBy(GroupMember member) {
        Stance theirs = member.peer.stance();
        return theirs.seats().isEmpty()
                || tag.isEmpty()
                || tag.flatMap(theirs::seatIn).filter(Stance.Seat::talking).isPresent();
    }

    /** Only such a group has a talk key, text and call lights. */
    boolean isTwoWay() {
        return state.job() != Job.ANNOUNCING && state.job() != Job.ANNOUNCED;
    }

    /** A room's name, or else the peer's of a call or the station's that we monitor. */
    boolean isNamed(String name) {
        return (state.job() == Job.TALK || state.job() == Job.MONITORING)
                && state.room()
                        .map(stay -> Names.same(stay.key().name(), name))
                        .orElseGet(() -> member(name).isPresent());
    }

    Optional<GroupMember> member(String name) {
        return Optional.ofNullable(members.get(Names.key(name)));
    }

    /** Returns false, and must be given the state again, while the group's end waits for its sound and its recording. */
    boolean follow(GroupState next, long nowNanos) {
        if (next.isOver()) {
            ending = true;
            members.values().forEach(member -> legs.end(member, nowNanos));
            if (!legs.windUp(nowNanos)) {
                return false;
            }
        } else if (next.job() == Job.ANNOUNCING
                || next.job() == Job.MONITORING
                || next.room()
                        .filter(stay -> stay.stage() != RoomState.Stage.ENTERING)
                        .isPresent()) {
            legs.begin();
        }
        dismissAllBut(next, nowNanos);
        boolean arrivals = false;
        for (PeerState peer : next.peers()) {
            GroupMember member = members.computeIfAbsent(Names.key(peer.name()), name -> newcomer(name, peer.name()));
            follow(next, member, peer, nowNanos);
            boolean here = !peer.invited() && (next.room().isPresent() || member.leg != null);
            arrivals |= here && !member.arrived;
            member.arrived |= here;
        }
        if (arrivals
                && next.job() != Job.ANNOUNCED
                && (unattended || next.room().isPresent())) {
            sound.chime(GroupSound.Chime.ARRIVAL);
        }
        if (!next.channel().equals(state.channel())) {
            tag = next.channel().map(RoomKey::tag);
        }
        state = next;
        return true;
    }

    /** Judges everybody again, after the keys or the user's mind may have changed. */
    void review() {
        members.values().forEach(this::judge);
    }

    void letInOnce(CallState.Connected call) {
        members.values().stream()
                .filter(member -> member.peer.call().equals(call))
                .forEach(member -> member.peer.permit().decide(Permit.Verdict.ADMITTED_ONCE));
    }

    TalkKey key() {
        return key;
    }

    void setKey(TalkKey next) {
        key = next;
    }

    /** What {@link Routing} has made of the key. */
    void setTalking(boolean on) {
        talking = on && isTwoWay();
    }

    boolean isTalking() {
        return talking;
    }

    double level() {
        return level;
    }

    void setLevel(double next) {
        level = next;
    }

    Stream<Leg> liveLegs() {
        return members.values().stream().map(member -> member.leg).filter(Objects::nonNull);
    }

    void update(long nowNanos) {
        legs.closePlayedOut(nowNanos);
        job.update(this, nowNanos);
    }

    /** Takes that state as it is, with no sound. */
    void abandon(GroupState last, long nowNanos) {
        state = last;
        ending = true;
        rings = false;
        members.values().forEach(member -> legs.end(member, nowNanos));
        last.peers().forEach(peer -> member(peer.name()).ifPresent(member -> member.peer = peer));
        legs.abandon(nowNanos);
    }

    boolean rings() {
        return rings;
    }

    GroupView view() {
        List<Room.Member> views = members.values().stream()
                .map(member -> member.view(isAddressedBy(member)))
                .toList();
        return new GroupView(state, views, legs.finished(), legs.hasBegun(), rings, talking, key, level, job.view());
    }

    private GroupMember newcomer(String folded, String name) {
        return new GroupMember(name, Objects.requireNonNullElse(mixes.remove(folded), MemberMix.PLAIN));
    }

    @SuppressWarnings("ReferenceEquality") // Two calls in a row may have equal states.
    private void follow(GroupState group, GroupMember member, PeerState next, long nowNanos) {
        boolean changed = next.call() != member.peer.call();
        if (changed) {
            legs.end(member, nowNanos);
        }
        member.peer = next;
        if (!changed && group.waiting() == state.waiting()) {
            return;
        }
        judge(member);
        rings = false;
        if (next.call() instanceof CallState.Incoming call) {
            Answering.Answer answer = answering.meet(group, next, call, nowNanos);
            rings = answer == Answering.Answer.RINGS;
            unattended |= answer == Answering.Answer.ANSWERED_UNATTENDED;
        } else if (next.call() instanceof CallState.Connected call && !group.isOver()) {
            if (isFirstMeeting(next)) {
                gate.trust(call);
            }
            job.equip(member, legs.open(member, call, nowNanos), nowNanos);
        }
    }

    private void judge(GroupMember member) {
        gate.judge(member.peer);
        member.keyChanged = gate.keyChanged(member.peer.call());
    }

    /** A name's first key is trusted when a person makes or takes the call, which announcing to everybody is not; a later one only when they say so. */
    private boolean isFirstMeeting(PeerState peer) {
        return !unattended
                && state.job() != Job.ANNOUNCING
                && peer.permit().isGranted()
                && gate.contacts().get(peer.name()).key().isEmpty();
    }

    private void dismissAllBut(GroupState next, long nowNanos) {
        Set<String> staying =
                next.peers().stream().map(peer -> Names.key(peer.name())).collect(Collectors.toSet());
        // The group's end has a chime of its own.
        boolean ends = next.isOver()
                || (staying.isEmpty()
                        && next.room().filter(GroupState.Stay::grewFromCall).isPresent());
        for (String name : List.copyOf(members.keySet())) {
            GroupMember gone = staying.contains(name) ? null : members.remove(name);
            if (gone != null) {
                legs.end(gone, nowNanos);
                if (!gone.mix.equals(MemberMix.PLAIN) && mixes.size() < REMEMBERED_MIXES) {
                    mixes.put(name, gone.mix);
                }
                if (gone.arrived && !ends) {
                    sound.chime(GroupSound.Chime.DEPARTURE);
                }
            }
        }
    }
}
