package intercom.call.internal.group;

import intercom.call.MemberMix;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.internal.group.Job;
import intercom.signal.Protocol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The legs of one group: takes each, and closes it once its peer's last words have been played, unless another group has it too. */
final class GroupLegs {
    private final GroupSound sound;
    private final SharedLegs shared;
    private final Job job;

    /** Each with its member as last shown. */
    private final Map<Leg, Room.Member> ending = new LinkedHashMap<>();

    private final Deque<Room.Member> finished = new ArrayDeque<>();
    private boolean begun;
    private boolean ended;

    GroupLegs(GroupSound sound, SharedLegs shared, Job job) {
        this.shared = shared;
        this.job = job;
        this.sound = sound;
    }

    boolean hasBegun() {
        return begun;
    }

    List<Room.Member> finished() {
        return List.copyOf(finished);
    }

    void begin() {
        if (!begun) {
            begun = true;
            sound.begin(job);
        }
    }

    Leg open(GroupMember member, CallState.Connected call, long nowNanos) {
        begin();
        Leg leg = shared.take(call, member.peer.permit(), nowNanos);
        member.leg = leg;
        // One person has one volume, which another room may have set already.
        member.setMix(member.mix.equals(MemberMix.PLAIN) ? leg.fader().mix() : member.mix);
        return leg;
    }

    void end(GroupMember member, long nowNanos) {
        Leg leg = member.leg;
        if (leg != null && shared.giveBack(leg)) {
            ending.put(leg, member.view(false));
        } else if (leg != null) {
            finish(member.view(false), leg.soFar(nowNanos));
        }
        member.leg = null;
    }

    void closePlayedOut(long nowNanos) {
        for (Leg leg : List.copyOf(ending.keySet())) {
            if (leg.hasPlayedOut(nowNanos)) {
                close(leg, nowNanos);
            }
        }
    }

    /** Call once every leg has been ended, until it returns true: the devices are given back and the recording is whole. */
    boolean windUp(long nowNanos) {
        closePlayedOut(nowNanos);
        if (ending.isEmpty() && begun && !ended) {
            ended = true;
            sound.end(job);
        }
        return ending.isEmpty() && sound.isSettled();
    }

    /** Waits for nobody's last words. */
    void abandon(long nowNanos) {
        List.copyOf(ending.keySet()).forEach(leg -> close(leg, nowNanos));
        windUp(nowNanos);
    }

    private void close(Leg leg, long nowNanos) {
        Room.Member last = Objects.requireNonNull(ending.remove(leg));
        sound.closeLeg(leg);
        finish(last, leg.end(nowNanos));
    }

    private void finish(Room.Member last, Conversation totals) {
        if (finished.size() == Protocol.MAX_ANNOUNCED) {
            finished.removeFirst();
        }
        finished.add(new Room.Member(
                last.name(), last.standing(), last.call(), last.keyChanged(), false, last.mix(), Optional.of(totals)));
    }
}
