package intercom.ui.internal.jobs;

import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Which;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.kit.Shortcut;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** Finds every {@link Alert}. The window, the corner card and the tray all show this one list. */
public final class Alerts {
    public static final String SHOW_PANEL = "Show the panel";

    private final PhoneModel model;
    private final AnnounceKey announce;
    private final Visitors visitors;
    private final Transcript transcript;
    private final RoutineKeeper keeper;
    private final Action showPanel;
    private final ObjectProperty<List<Alert>> shown = new SimpleObjectProperty<>(List.of());

    Alerts(PhoneModel model, AnnounceKey announce, Visitors visitors, Transcript transcript, RoutineKeeper keeper) {
        this.model = model;
        this.announce = announce;
        this.visitors = visitors;
        this.transcript = transcript;
        this.keeper = keeper;
        showPanel = new Action(SHOW_PANEL, () -> model.panel().set(true));
        model.follow(next -> refresh());
        visitors.onChange(this::refresh);
        announce.progress().subscribe(progress -> refresh());
        transcript.lights().subscribe(lights -> refresh());
        transcript.unread().subscribe(text -> refresh());
        model.routines().value().subscribe(routines -> refresh());
        model.panel().value().subscribe((before, now) -> transcript.markRead());
    }

    /** The most important first. It changes only when what the user sees does. */
    public ObservableValue<List<Alert>> shown() {
        return shown;
    }

    /** Answers the first announcement or monitor that waits, and returns whether there was one. */
    public boolean answer(boolean yes) {
        Optional<Alert> question = shown.get().stream()
                .filter(alert -> alert.kind() == Alert.Kind.REQUEST)
                .findFirst();
        question.ifPresent(alert -> alert.actions().get(yes ? 0 : 1).run().run());
        return question.isPresent();
    }

    private void refresh() {
        List<Alert> next = new ArrayList<>(visitors.alerts());
        model.groups().getValue().forEach(group -> trouble(group).ifPresent(next::add));
        for (Transcript.Entry light : transcript.lights().getValue()) {
            next.add(Alert.of(
                    Alert.Kind.CALL_LIGHT,
                    light.number(),
                    light.from(),
                    light.message(),
                    new Action("Dismiss", () -> transcript.putOut(light))));
        }
        transcript
                .unread()
                .getValue()
                .ifPresent(text -> next.add(Alert.of(
                        Alert.Kind.REMARK,
                        text.number(),
                        text.from(),
                        text.message(),
                        showPanel,
                        new Action("Dismiss", transcript::markRead))));
        ownAnnouncement().ifPresent(next::add);
        next.addAll(asides());
        summary().ifPresent(next::add);
        keeper.offer().ifPresent(next::add);
        next.sort(Comparator.comparing(Alert::kind));
        if (!looks(next).equals(looks(shown.get()))) {
            shown.set(next);
        }
    }

    private static List<List<Object>> looks(List<Alert> alerts) {
        return alerts.stream().map(Alert::look).toList();
    }

    private Optional<Alert> trouble(GroupView group) {
        Which it = new Which.One(group.id());
        if (group.work() instanceof JobView.Monitor monitor && monitor.isAlarming()) {
            Message alarm = MessageCode.ALARM.with(
                    group.name(), monitor.alarm().orElseThrow().text());
            return Optional.of(Alert.of(
                    Alert.Kind.ALARM,
                    group.id(),
                    group.name(),
                    alarm,
                    new Action("Acknowledge", () -> model.ask(new Command.Acknowledge(it)))));
        } else if (group.network().reconnecting()) {
            String peer = group.name();
            return Optional.of(Alert.of(
                    Alert.Kind.RECONNECTING,
                    group.id(),
                    peer,
                    MessageCode.CALL_IS_COMING_BACK.with(peer),
                    new Action("Give up", () -> model.ask(new Command.Leave(it)))));
        }
        return Optional.empty();
    }

    private Optional<Alert> ownAnnouncement() {
        AnnounceKey.Progress progress = announce.progress().getValue();
        List<Action> actions = progress.step() == AnnounceKey.Step.DONE
                ? List.of(showPanel, new Action("Dismiss", announce::forget))
                : List.of();
        return progress.message()
                .map(words -> new Alert(
                        Alert.Kind.OWN_ANNOUNCEMENT, 0, model.state().presence().name(), words, actions));
    }

    private List<Alert> asides() {
        return model.groups(GroupView::isConversation).stream()
                .flatMap(
                        group -> group.members().stream().map(Room.Member::name).filter(group::talksAside))
                .distinct()
                .map(name -> Alert.of(
                        Alert.Kind.REMARK,
                        -1,
                        name,
                        MessageCode.ASIDE_FROM.with(name, Shortcut.REPLY.keys().getDisplayText())))
                .toList();
    }

    /** What the call's view, which knows of one room with its key on, would leave untold. */
    private Optional<Alert> summary() {
        List<GroupView> talks = model.groups(GroupView::isConversation);
        StringJoiner words = new StringJoiner(" ");
        if (talks.size() > 1 || talks.stream().anyMatch(group -> !isLatched(group))) {
            add(words, MessageCode.KEYS_ON, talks.stream().filter(Alerts::isLatched));
            add(words, MessageCode.KEYS_OFF, talks.stream().filter(group -> !isLatched(group)));
        }
        List<GroupView> monitors = model.groups(group -> group.job() == Job.MONITORING);
        add(words, MessageCode.YOU_MONITOR, monitors.stream().filter(group -> !isLost(group)));
        add(words, MessageCode.TALKING_BACK, monitors.stream().filter(Alerts::isLatched));
        add(words, MessageCode.STILL_LOST, monitors.stream().filter(Alerts::isLost));
        MessageCode code =
                monitors.stream().anyMatch(Alerts::isLost) ? MessageCode.SUMMARY_WITH_LOSS : MessageCode.SUMMARY;
        return words.length() == 0
                ? Optional.empty()
                : Optional.of(Alert.of(Alert.Kind.SUMMARY, 0, "", code.with(words), showPanel));
    }

    private static boolean isLatched(GroupView group) {
        return group.key().withHeld(false).isOn();
    }

    private static boolean isLost(GroupView group) {
        return group.work() instanceof JobView.Monitor monitor
                && monitor.alarm().isPresent();
    }

    private static void add(StringJoiner words, MessageCode code, Stream<GroupView> groups) {
        List<String> names = groups.map(CallLabels::name).toList();
        if (!names.isEmpty()) {
            words.add(code.with(String.join(", ", names)).text());
        }
    }
}
