package intercom.ui.internal.model;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Result;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.settings.Routine;
import intercom.signal.Names;
import java.util.List;

/** Joins rooms and begins monitors, with the settings that they last had. */
public final class Starts {
    private Starts() {}

    /** Whether joining a room would end what the user is in. Named rooms stay. */
    public static boolean wouldEndCall(PhoneModel model) {
        return !PhoneModel.isFree(model.state())
                && model.groups(GroupView::isChannel).isEmpty();
    }

    public static Role lastRole(PhoneModel model, String room) {
        return model.routine().get().room(room).map(Starts::roleOf).orElse(Role.SPEAKER);
    }

    public static Role roleOf(Routine.SavedRoom room) {
        return Role.valueOf(room.role().name());
    }

    /** Only a first room has its talk key on. Any other brings up the panel, where its key is. */
    public static void join(PhoneModel model, RoomKey room, Role role) {
        List<GroupView> rooms = model.groups(GroupView::isChannel);
        boolean talking = rooms.isEmpty()
                || rooms.stream()
                        .anyMatch(held -> Names.same(held.name(), room.name())
                                && held.key().latched());
        model.ask(new Command.JoinBeside(room, role, talking), result -> {
            if (!rooms.isEmpty() && result instanceof Result.Done) {
                model.panel().set(true);
            }
        });
    }

    public static void monitor(PhoneModel model, String station) {
        double thresholdDb = model.routine()
                .get()
                .monitor(station)
                .map(Routine.SavedMonitor::thresholdDb)
                .filter(db -> JobView.Monitor.checkThreshold(db).isEmpty())
                .orElse(JobView.Monitor.USUAL_THRESHOLD_DB);
        model.ask(new Command.Monitor(station, thresholdDb, false));
    }
}
