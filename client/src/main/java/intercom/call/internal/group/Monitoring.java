package intercom.call.internal.group;

import intercom.call.internal.control.JobView;
import intercom.call.internal.leg.Leg;
import intercom.call.internal.leg.Squelch;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Listens to one station through a squelch, and raises an alarm while the station cannot be heard. */
final class Monitoring implements GroupJob {

    private double thresholdDb = JobView.Monitor.USUAL_THRESHOLD_DB;
    private Squelch squelch = new Squelch();
    private boolean connected;
    private @Nullable Message alarm;
    private boolean acknowledged;

    void setThresholdDb(double db) {
        thresholdDb = db;
        squelch.setThresholdDb(db);
    }

    /** It holds for this alarm, and not for the next. */
    void acknowledge() {
        acknowledged = alarm != null;
    }

    @Override
    public void equip(GroupMember member, Leg leg, long nowNanos) {
        squelch = new Squelch();
        squelch.setThresholdDb(thresholdDb);
        leg.playThrough(squelch);
    }

    @Override
    public void update(CallGroup group, long nowNanos) {
        squelch.setTalkingBack(group.isTalking());
        for (GroupMember station : group.members()) {
            alarm = group.isEnding() ? null : trouble(station);
            connected = station.leg != null;
        }
        acknowledged &= alarm != null;
    }

    @Override
    public JobView view() {
        return new JobView.Monitor(
                thresholdDb,
                connected && alarm == null,
                connected && squelch.isSounding(),
                Optional.ofNullable(alarm),
                acknowledged);
    }

    /** The first cause stands through the attempts that follow, unless the station turns one of them away. */
    private @Nullable Message trouble(GroupMember station) {
        if (station.leg != null) {
            // A station that has not admitted our key tells us nothing, except that it is muted.
            boolean muted = station.leg.conversation().peerStatus().muted();
            return muted || station.peer.stance().silent()
                    ? MessageCode.STATION_UNHEARD.with(station.peer.name())
                    : null;
        } else if (connected) {
            return MessageCode.STATION_UNREACHED.with(
                    MessageCode.STATION_SILENT.with(station.peer.name()).text());
        } else if (station.peer.call() instanceof CallState.Ended end
                && (alarm == null || end.reason() == EndReason.DO_NOT_DISTURB || end.reason() == EndReason.DECLINED)) {
            return MessageCode.STATION_UNREACHED.with(end.message());
        }
        return alarm;
    }
}
