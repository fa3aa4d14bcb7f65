package intercom.ui.internal.panel;

import atlantafx.base.theme.Styles;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Which;
import intercom.net.RoomState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Role;
import intercom.signal.Names;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.HoldButton;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.Participant;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One room or call: its talk key, who speaks, its level, and a small key for each member. */
final class RoomCard extends VBox {
    private final PhoneModel model;
    private final DailyJobs jobs;
    private final ObservableValue<GroupView> group;
    private final FlowPane members = Widgets.styled(new FlowPane(), "asides");
    private final Map<String, Node> memberKeys = new HashMap<>();

    RoomCard(PhoneModel model, DailyJobs jobs, ObservableValue<GroupView> group) {
        this.model = model;
        this.jobs = jobs;
        this.group = group;
        GroupView first = group.getValue();
        String name = first.isChannel() ? first.name() : "the call";
        members.setPrefWrapLength(0);
        getChildren()
                .addAll(
                        Cards.heading(
                                group.map(CallLabels::name),
                                Widgets.iconButton(
                                        "Flash the call light in " + name,
                                        Feather.ZAP,
                                        () -> jobs.transcript().flash(group.getValue())),
                                chooser(name),
                                Cards.leave(model, first, "Leave " + name)),
                        Cards.talkKey(model, jobs, group, "Talk", "Talk to " + name),
                        Cards.lamp(group.map(RoomCard::status), group.map(RoomCard::colour)),
                        Cards.level(model, group, name),
                        Widgets.shownWhen(
                                group.map(now -> now.hasRoom() && !now.members().isEmpty()),
                                Widgets.styled(
                                        Widgets.row(Widgets.label("Alone to", "caption"), Widgets.growing(members)),
                                        "captioned")),
                        Cards.note(group.map(RoomCard::notes), "hint"));
        group.map(now -> now.members().stream().map(Room.Member::name).toList()).subscribe(this::showMembers);
        Flash flash = new Flash(this, () -> getScene() != null && isCalled());
        jobs.transcript().lights().when(sceneProperty().isNotNull()).subscribe(lights -> flash.start());
    }

    /** It is down on the room that the sidebar and the call's view are about. */
    private Node chooser(String name) {
        ObservableValue<Boolean> shown = group.flatMap(now ->
                model.watch(state -> !now.isChannel() || CallLabels.name(state).equals(now.name())));
        Setting<Boolean> choice = Setting.of(
                shown,
                any -> model.ask(
                        new Command.Select(new Which.One(group.getValue().id())),
                        result -> model.panel().set(false)));
        return Widgets.styled(
                Widgets.named(
                        Widgets.toggle(Feather.ACTIVITY, choice), "Show " + name + ", with its members and graphs"),
                Styles.BUTTON_ICON,
                "quiet");
    }

    private boolean isCalled() {
        GroupView now = group.getValue();
        return jobs.transcript().lights().getValue().stream()
                .anyMatch(light -> light.room().isEmpty()
                        ? now.member(light.from()).isPresent()
                        : Names.same(light.room(), now.name()));
    }

    /** A key lasts as long as its member, so that an arrival does not take it from under a finger. */
    private void showMembers(List<String> names) {
        memberKeys.keySet().retainAll(names);
        members.getChildren().retainAll(memberKeys.values());
        for (String name : names) {
            if (!memberKeys.containsKey(name)) {
                Node key = memberKey(name);
                memberKeys.put(name, key);
                members.getChildren().add(key);
            }
        }
    }

    private Node memberKey(String name) {
        ObservableValue<Boolean> chosen =
                group.flatMap(now -> model.asides()).map(asides -> asides.to().equals(Optional.of(name)));
        HoldButton key = Widgets.styled(new HoldButton(jobs.asideTo(name), chosen), Styles.SMALL);
        ObservableValue<String> standing = group.map(now -> standing(now, name));
        key.textProperty().bind(standing.map(words -> words.isEmpty() ? name : name + " · " + words));
        key.accessibleTextProperty()
                .bind(standing.map(
                        words -> "Hold to talk to " + name + " alone" + (words.isEmpty() ? "" : ", " + words)));
        key.setTooltip(Widgets.tooltip(key.accessibleTextProperty()));
        key.disableProperty().bind(group.map(now -> now.key().role() == Role.LISTENER));
        return key;
    }

    /** Somebody whose key is off counts as muted, which is usual here and not worth a word. */
    private static String standing(GroupView group, String name) {
        return group.member(name)
                .filter(member -> member.standing() != Room.Standing.CONNECTED)
                .flatMap(member -> Participant.of(member).obstacle())
                .orElseGet(() -> switch (group.roleOf(name)) {
                    case SPEAKER -> "";
                    case LISTENER -> "listens";
                    case FEED -> "feed";
                });
    }

    private static List<String> speakers(GroupView group) {
        return group.members().stream()
                .filter(member -> member.speaking() || group.talksAside(member.name()))
                .map(member -> member.name() + (group.talksAside(member.name()) ? " (to you alone)" : ""))
                .toList();
    }

    private static Optional<String> obstacle(GroupView group) {
        RoomState.Stage stage =
                group.network().room().map(GroupState.Stay::stage).orElse(RoomState.Stage.OPEN);
        if (group.network().reconnecting() || stage == RoomState.Stage.RETURNING) {
            return Optional.of("Reconnecting…");
        }
        return Optional.of("Joining…").filter(words -> stage == RoomState.Stage.ENTERING);
    }

    private static String status(GroupView group) {
        List<String> speakers = speakers(group);
        if (!speakers.isEmpty()) {
            return "Speaking: " + String.join(", ", speakers);
        }
        return obstacle(group).orElse(group.members().isEmpty() ? "Nobody else is here" : "Nobody is speaking");
    }

    private static String colour(GroupView group) {
        return !speakers(group).isEmpty() ? "on" : obstacle(group).isPresent() ? "waiting" : "dark";
    }

    private static String notes(GroupView group) {
        StringJoiner notes = new StringJoiner(" ");
        if (group.key().role() == Role.FEED) {
            notes.add("You are a programme feed here.");
        }
        group.network().room().stream()
                .flatMap(stay -> Stream.concat(stay.problem().stream(), stay.limit().stream()))
                .forEach(note -> notes.add(note.text()));
        return notes.toString();
    }
}
