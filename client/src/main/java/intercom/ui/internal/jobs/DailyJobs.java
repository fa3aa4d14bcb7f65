package intercom.ui.internal.jobs;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.PhoneControl;
import intercom.internal.message.MessageCode;
import intercom.net.RoomState;
import intercom.net.internal.group.Job;
import intercom.settings.DesktopSettings;
import intercom.settings.Routine;
import intercom.settings.Routines;
import intercom.ui.internal.kit.Held;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** What the panel, the tray and the keys share of announcements, rooms and monitors. */
public final class DailyJobs implements AutoCloseable {
    private final PhoneModel model;
    private final Map<Long, GroupKey> keys = new HashMap<>();
    private final AnnounceKey announce;
    private final Held reply;
    private final Transcript transcript;
    private final RoutineKeeper keeper;
    private final Alerts alerts;
    private final ObjectProperty<Map<Held, String>> ownKeys = new SimpleObjectProperty<>(Map.of());

    public DailyJobs(PhoneModel model) {
        this.model = model;
        announce = new AnnounceKey(model);
        reply = aside(new Command.Reply());
        transcript = new Transcript(model);
        keeper = new RoutineKeeper(model);
        alerts = new Alerts(model, announce, new Visitors(model), transcript, keeper);
        model.groups()
                .map(groups -> groups.stream().map(GroupView::id).toList())
                .subscribe(ids -> {
                    keys.keySet().retainAll(ids);
                    findOwnKeys();
                });
        model.routines().value().subscribe(routines -> findOwnKeys());
        model.follow(this::tellOfRefusals);
        model.ask(new Command.TakeDuties(Duties.OF_WINDOW));
    }

    public Held keyOf(long group) {
        return keys.computeIfAbsent(group, id -> new GroupKey(model, id));
    }

    public Held asideTo(String member) {
        return aside(new Command.TalkAside(member));
    }

    public AnnounceKey announce() {
        return announce;
    }

    public Held reply() {
        return reply;
    }

    public Transcript transcript() {
        return transcript;
    }

    public Alerts alerts() {
        return alerts;
    }

    /** What has a key for every program just now, and that key. */
    public ObservableValue<Map<Held, String>> ownKeys() {
        return ownKeys;
    }

    /** The user has come for something else, such as an invitation, so the last rooms are only offered. */
    public void holdBack() {
        keeper.holdBack();
    }

    /** Whether the group is a named room or a monitor of ours, and so is stored. */
    public static boolean isStored(GroupView group) {
        return group.isChannel() || group.job() == Job.MONITORING;
    }

    /** The key for every program of a group that {@link #isStored}. */
    public Setting<String> ownKeyOf(GroupView group) {
        String name = group.name();
        Setting<Routine> routine = model.routine();
        return freeing(
                model,
                group.isChannel()
                        ? routine.part(
                                all -> all.room(name)
                                        .map(Routine.SavedRoom::key)
                                        .orElse(""),
                                (all, key) -> all.room(name)
                                        .map(room -> all.with(room.withKey(key)))
                                        .orElse(all))
                        : routine.part(
                                all -> all.monitor(name)
                                        .map(Routine.SavedMonitor::key)
                                        .orElse(""),
                                (all, key) -> all.monitor(name)
                                        .map(monitor -> all.with(monitor.withKey(key)))
                                        .orElse(all)));
    }

    /** Makes choosing a key for that setting take it from a room or monitor that was left. */
    public static Setting<String> freeing(PhoneModel model, Setting<String> key) {
        return Setting.of(key.value(), chosen -> {
            model.routine().set(model.routine().get().freeing(chosen));
            key.set(chosen);
        });
    }

    /** Whether that key has a job, or will have when the rooms are back. */
    public static boolean isTaken(PhoneModel model, String key) {
        DesktopSettings desktop = model.desktop().get();
        Routines all = model.routines().get();
        Routine here = model.routine().get();
        return List.of(desktop.talkKey(), desktop.muteKey(), all.announceKey(), all.replyKey())
                        .contains(key)
                || here.rooms().stream()
                        .anyMatch(room -> room.open() && room.key().equals(key))
                || here.monitors().stream()
                        .anyMatch(monitor -> monitor.open() && monitor.key().equals(key));
    }

    private Held aside(Command begin) {
        return Held.of(() -> model.ask(begin), () -> model.ask(new Command.EndAside()));
    }

    private void findOwnKeys() {
        Map<Held, String> found = new LinkedHashMap<>();
        found.put(announce, model.routines().get().announceKey());
        found.put(reply, model.routines().get().replyKey());
        model.groups(DailyJobs::isStored)
                .forEach(group -> found.put(keyOf(group.id()), ownKeyOf(group).get()));
        found.values().removeIf(String::isBlank);
        ownKeys.set(found);
    }

    /** The call's view explains this only for the last room, and only while it shows. */
    private void tellOfRefusals(PhoneControl.Snapshot next) {
        for (GroupView group : next.groups()) {
            boolean failed = group.network()
                    .room()
                    .filter(stay -> stay.stage() == RoomState.Stage.FAILED)
                    .isPresent();
            if (failed && (model.panel().get() || !PhoneModel.isFree(next.state()))) {
                model.news()
                        .tell(MessageCode.COULD_NOT_JOIN.with(group.network().roomMessage()));
            }
        }
    }

    @Override
    public void close() {
        keeper.close();
    }
}
