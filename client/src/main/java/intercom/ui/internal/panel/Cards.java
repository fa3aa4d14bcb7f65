package intercom.ui.internal.panel;

import intercom.call.MemberMix;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.TalkKey;
import intercom.call.internal.control.Which;
import intercom.net.internal.group.Role;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.Assets;
import intercom.ui.internal.kit.Held;
import intercom.ui.internal.kit.HoldButton;
import intercom.ui.internal.kit.VolumeControl;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** The parts that the panel's cards share. */
final class Cards {
    private Cards() {}

    static <T extends Parent> T withStyle(T view) {
        view.getStylesheets().add(Assets.url("panel.css"));
        return view;
    }

    static Node heading(ObservableValue<String> name, Node... buttons) {
        HBox row = Widgets.styled(Widgets.row(Widgets.growing(Widgets.name(name, "peer-name"))), "heading");
        row.getChildren().addAll(buttons);
        return row;
    }

    static Node heading(String name, Node... buttons) {
        return heading(new SimpleStringProperty(name), buttons);
    }

    /** The large key. {@code state} is under its {@code verb}, and screen readers are told it after the {@code name}. */
    static HoldButton largeKey(
            Held held,
            ObservableValue<Boolean> active,
            Feather icon,
            String verb,
            String name,
            ObservableValue<String> state) {
        HoldButton key = Widgets.styled(new HoldButton(held, active), "large-key");
        key.setGraphic(Widgets.withIcon(Widgets.label(verb, "verb"), icon));
        key.textProperty().bind(state);
        key.accessibleTextProperty().bind(state.map(words -> name + ". " + words));
        key.setMaxWidth(Double.MAX_VALUE);
        return key;
    }

    static HoldButton talkKey(
            PhoneModel model, DailyJobs jobs, ObservableValue<GroupView> group, String verb, String name) {
        Held held = jobs.keyOf(group.getValue().id());
        ObservableValue<String> state = group.flatMap(now -> model.watch(phone -> keyState(now, phone)))
                .flatMap(words -> withOwnKey(jobs, held, words));
        HoldButton key = largeKey(
                held, group.flatMap(now -> model.watch(phone -> isHeard(now, phone))), Feather.MIC, verb, name, state);
        key.disableProperty().bind(group.map(now -> now.key().role() == Role.LISTENER));
        return key;
    }

    static ObservableValue<String> withOwnKey(DailyJobs jobs, Held held, String words) {
        return jobs.ownKeys().map(keys -> keys.containsKey(held) ? words + " · " + keys.get(held) : words);
    }

    /** A lamp with its meaning in words beside it. {@code colour} is a style class, or empty. */
    static Label lamp(ObservableValue<String> words, ObservableValue<String> colour) {
        Region lamp = new Region();
        colour.subscribe(now -> lamp.getStyleClass().setAll("lamp", now));
        Label label = Widgets.name(words, "lamp-words");
        label.setGraphic(lamp);
        return label;
    }

    static Node level(PhoneModel model, ObservableValue<GroupView> group, String name) {
        Which which = new Which.One(group.getValue().id());
        VolumeControl level = VolumeControl.of(
                "Level of " + name,
                Setting.of(group.map(GroupView::level), next -> model.ask(new Command.Level(which, next))),
                MemberMix.MAX_VOLUME);
        return captioned("Level", level.slider(), level.reading());
    }

    static Node captioned(String caption, Region control, ObservableValue<String> reading) {
        return Widgets.styled(
                Widgets.row(
                        Widgets.label(caption, "caption"), Widgets.growing(control), Widgets.label(reading, "hint")),
                "captioned");
    }

    static Node leave(PhoneModel model, GroupView group, String name) {
        return Widgets.iconButton(name, Feather.LOG_OUT, () -> model.ask(new Command.Leave(new Which.One(group.id()))));
    }

    /** Takes no room while it has no words. */
    static Label note(ObservableValue<String> words, String... styles) {
        return Widgets.shownWhen(words.map(text -> !text.isEmpty()), Widgets.wrapped(Widgets.label(words, styles)));
    }

    private static boolean isHeard(GroupView group, PhoneState phone) {
        return group.talking() && !phone.controls().muted() && !waitsForPushToTalk(group, phone);
    }

    private static boolean waitsForPushToTalk(GroupView group, PhoneState phone) {
        return phone.settings().pushToTalk()
                && !phone.controls().talking()
                && !group.key().held();
    }

    private static String keyState(GroupView group, PhoneState phone) {
        TalkKey key = group.key();
        if (key.role() == Role.LISTENER) {
            return "You only listen here";
        } else if (!key.isOn()) {
            return "Hold, or tap to latch";
        } else if (phone.controls().muted()) {
            return "On, but you are muted";
        } else if (waitsForPushToTalk(group, phone)) {
            return "Latched for push to talk";
        } else if (!group.talking()) {
            return "On, after your other talk";
        }
        return key.latched() ? "Latched; tap to stop" : "Talking";
    }
}
