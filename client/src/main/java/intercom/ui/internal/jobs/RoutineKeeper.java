package intercom.ui.internal.jobs;

import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Which;
import intercom.internal.message.MessageCode;
import intercom.net.ConnectionState;
import intercom.net.RoomState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.RoomKey;
import intercom.settings.Routine;
import intercom.settings.Routines;
import intercom.signal.Names;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.model.Starts;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores the rooms and monitors as they change, and brings back those that were open when the window last ran. */
final class RoutineKeeper {
    /** A group that is stored. Its level is not noted until it has been given the stored one. */
    private static final class Kept {
        final String server;
        boolean levelled;

        @Nullable
        Object noted;

        Kept(String server) {
            this.server = server;
        }
    }

    private final PhoneModel model;
    private final Map<Long, Kept> kept = new HashMap<>();
    private final Set<String> rejoinedRooms = new HashSet<>();
    private final Set<String> rejoinedMonitors = new HashSet<>();
    private boolean heldBack;
    private boolean closed;

    RoutineKeeper(PhoneModel model) {
        this.model = model;
        model.follow(next -> {
            if (!closed) {
                next.groups().stream().filter(DailyJobs::isStored).forEach(this::follow);
                rejoinIfTold(next.state());
            }
        });
    }

    void holdBack() {
        heldBack = true;
    }

    void close() {
        closed = true;
    }

    /** None during a call, which joining would end. */
    Optional<Alert> offer() {
        List<String> missing = Stream.concat(
                        missingRooms().stream().map(room -> "room " + room.name()),
                        missingMonitors().stream().map(monitor -> "the monitor of " + monitor.name()))
                .toList();
        if (missing.isEmpty() || !isOnline(model.state()) || Starts.wouldEndCall(model)) {
            return Optional.empty();
        }
        return Optional.of(Alert.of(
                Alert.Kind.OFFER,
                0,
                model.state().presence().name(),
                MessageCode.OFFER_TO_REJOIN.with(String.join(", ", missing)),
                new Action("Rejoin", this::rejoin),
                new Action("Always", () -> {
                    model.routines().set(model.routines().get().withRejoin(true));
                    rejoin();
                }),
                new Action("Not again", this::forget)));
    }

    /** Monitors do not wait for a server that is away: their alarm then says so. */
    private void rejoinIfTold(PhoneState state) {
        boolean told = model.routines().get().rejoin();
        boolean retrying = state.presence().connection() instanceof ConnectionState.Retrying;
        String server = PhoneModel.serverOf(state);
        if (isOnline(state) && rejoinedRooms.add(server) && told && !heldBack && !Starts.wouldEndCall(model)) {
            rejoinRooms();
        }
        if ((isOnline(state) || retrying) && rejoinedMonitors.add(server) && told && !heldBack) {
            rejoinMonitors();
        }
    }

    private void rejoin() {
        rejoinRooms();
        rejoinMonitors();
    }

    private void rejoinRooms() {
        for (Routine.SavedRoom room : missingRooms()) {
            RoomKey key = new RoomKey(room.name(), room.secret().isEmpty() ? null : room.secret(), room.unlisted());
            model.ask(new Command.JoinBeside(key, Starts.roleOf(room), false));
            showPanel();
        }
    }

    private void rejoinMonitors() {
        for (Routine.SavedMonitor monitor : missingMonitors()) {
            Starts.monitor(model, monitor.name());
            showPanel();
        }
    }

    private void showPanel() {
        if (!model.compact().get()) {
            model.panel().set(true);
        }
    }

    private void forget() {
        Setting<Routine> routine = model.routine();
        missingRooms().forEach(room -> routine.set(routine.get().with(room.left())));
        missingMonitors().forEach(monitor -> routine.set(routine.get().with(monitor.left())));
    }

    private List<Routine.SavedRoom> missingRooms() {
        return model.routine().get().rooms().stream()
                .filter(room -> room.open() && lacks(GroupView::isChannel, room.name()))
                .toList();
    }

    private List<Routine.SavedMonitor> missingMonitors() {
        return model.routine().get().monitors().stream()
                .filter(monitor -> monitor.open() && lacks(group -> group.job() == Job.MONITORING, monitor.name()))
                .toList();
    }

    private boolean lacks(Predicate<GroupView> kind, String name) {
        return model.groups(kind.and(group -> Names.same(group.name(), name))).isEmpty();
    }

    private void follow(GroupView group) {
        RoomState.Stage stage =
                group.network().room().map(GroupState.Stay::stage).orElse(RoomState.Stage.OPEN);
        if (group.isOver()) {
            Kept was = kept.remove(group.id());
            if (was != null) {
                change(was, routine -> left(routine, group));
            }
        } else if (stage != RoomState.Stage.ENTERING && !group.name().isEmpty()) {
            Kept state = kept.computeIfAbsent(group.id(), id -> begin(group));
            Object facts = List.of(
                    group.network().channel(), group.key().role(), group.level(), thresholdOf(group), state.levelled);
            if (!facts.equals(state.noted)) {
                state.noted = facts;
                change(
                        state,
                        routine -> open(routine, group, state.levelled ? group.level() : storedLevel(routine, group)));
            }
        }
    }

    private Kept begin(GroupView group) {
        Kept state = new Kept(PhoneModel.serverOf(model.state()));
        model.ask(
                new Command.Level(
                        new Which.One(group.id()), storedLevel(model.routine().get(), group)),
                result -> state.levelled = true);
        return state;
    }

    private void change(Kept group, UnaryOperator<Routine> change) {
        Routines all = model.routines().get();
        model.routines().set(all.with(group.server, change.apply(all.on(group.server))));
    }

    private static Routine open(Routine routine, GroupView group, double level) {
        String name = group.name();
        RoomKey room = group.network().channel().orElse(null);
        if (room == null) {
            String key = routine.monitor(name).map(Routine.SavedMonitor::key).orElse("");
            return routine.with(new Routine.SavedMonitor(name, true, thresholdOf(group), level, key));
        }
        String key = routine.room(name).map(Routine.SavedRoom::key).orElse("");
        String secret = Objects.requireNonNullElse(room.secret(), "");
        return routine.with(new Routine.SavedRoom(
                name,
                true,
                secret,
                room.unlisted(),
                Routine.SavedRole.valueOf(group.key().role().name()),
                level,
                key));
    }

    private static Routine left(Routine routine, GroupView group) {
        return group.isChannel()
                ? routine.room(group.name())
                        .map(room -> routine.with(room.left()))
                        .orElse(routine)
                : routine.monitor(group.name())
                        .map(monitor -> routine.with(monitor.left()))
                        .orElse(routine);
    }

    private static double storedLevel(Routine routine, GroupView group) {
        return group.isChannel()
                ? routine.room(group.name()).map(Routine.SavedRoom::level).orElse(1.0)
                : routine.monitor(group.name()).map(Routine.SavedMonitor::level).orElse(1.0);
    }

    private static double thresholdOf(GroupView group) {
        return group.work() instanceof JobView.Monitor monitor ? monitor.thresholdDb() : 0;
    }

    private static boolean isOnline(PhoneState state) {
        return state.presence().connection() instanceof ConnectionState.Online;
    }
}
