package intercom.call.internal.group;

import intercom.call.internal.leg.Leg;
import intercom.net.CallState;
import intercom.net.internal.group.Permit;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A phone's legs. Rooms that have a member in common have that member's leg in common. */
final class SharedLegs {

    private final GroupSound sound;
    private final Map<Permit, Leg> legs = new HashMap<>();
    private final Map<Leg, Integer> users = new HashMap<>();
    private final Set<Leg> unstarted = new LinkedHashSet<>();

    SharedLegs(GroupSound sound) {
        this.sound = sound;
    }

    Leg take(CallState.Connected call, Permit permit, long nowNanos) {
        Leg leg = legs.computeIfAbsent(permit, first -> {
            Leg opened = sound.openLeg(call, permit, nowNanos);
            unstarted.add(opened);
            return opened;
        });
        users.merge(leg, 1, Integer::sum);
        return leg;
    }

    /** Returns whether no other group has the leg, which is then the caller's to close. */
    boolean giveBack(Leg leg) {
        if (users.computeIfPresent(leg, (same, count) -> count > 1 ? count - 1 : null) != null) {
            return false;
        }
        legs.values().remove(leg);
        unstarted.remove(leg);
        return true;
    }

    /** Only once it is settled what each new leg is to be sent. */
    void startNew() {
        unstarted.forEach(sound::startLeg);
        unstarted.clear();
    }
}
