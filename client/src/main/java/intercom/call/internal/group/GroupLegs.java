package intercom.call.internal.group;

import intercom.call.Room;
import intercom.call.internal.leg.Bus;
import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.signal.Protocol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The legs of one group: opens each on the group's bus, and closes it once its peer's last words have been played. */
final class GroupLegs {
    private final GroupSound sound;
    private final Bus bus = new Bus();

    /** Each with its member as last shown. */
    private final Map<Leg, Room.Member> ending = new LinkedHashMap<>();

    private final Deque<Room.Member> finished = new ArrayDeque<>();
    private boolean begun;
    private boolean ended;

    GroupLegs(GroupSound sound) {
        this.sound = sound;
    }

    Bus bus() {
        return bus;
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
            sound.begin(bus);
        }
    }

    void open(GroupMember member, CallState.Connected call, double groupLevel, long nowNanos) {
        begin();
        Leg leg = sound.openLeg(bus, call, member.peer.permit(), nowNanos);
        leg.fader().set(member.mix);
        leg.fader().setGroupLevel(groupLevel);
        member.leg = leg;
        bus.add(leg);
    }

    void end(GroupMember member) {
        if (member.leg != null) {
            ending.put(member.leg, member.view());
            member.leg = null;
        }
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
            sound.end(bus);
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
        bus.remove(leg);
        sound.closeLeg(leg);
        if (finished.size() == Protocol.ROOM_SIZE) {
            finished.removeFirst();
        }
        finished.add(new Room.Member(
                last.name(),
                last.standing(),
                last.call(),
                last.keyChanged(),
                false,
                last.mix(),
                Optional.of(leg.end(nowNanos))));
    }
}
