package intercom.call.internal.group;

import intercom.call.internal.control.JobView;
import intercom.call.internal.leg.Leg;
import intercom.net.internal.group.Job;
import intercom.net.internal.line.Line;
import java.util.function.Consumer;

/** What one kind of group does with its legs, beyond what every group does. A call or a room does nothing more. */
interface GroupJob {

    GroupJob NONE = new GroupJob() {};

    /** Sets up a new leg, before it carries any sound. */
    default void equip(GroupMember member, Leg leg, long nowNanos) {}

    /** Runs at every turn of the phone. */
    default void update(CallGroup group, long nowNanos) {}

    /** For that member's {@link Stance#silent}. */
    default boolean isSilent(GroupMember member) {
        return false;
    }

    /** For {@link Stance#listening}. */
    default boolean isListening() {
        return false;
    }

    default JobView view() {
        return JobView.NONE;
    }

    static GroupJob of(Job job, GroupSound sound, Consumer<Line.Verb> line) {
        return switch (job) {
            case TALK -> NONE;
            case ANNOUNCING -> new Announcing(sound, line);
            case ANNOUNCED -> new Announced(sound, line);
            case MONITORING -> new Monitoring();
            case MONITORED -> new Monitored(sound);
        };
    }
}
