package intercom.ui.internal.room;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.call.MemberMix;
import intercom.call.Room;
import intercom.call.Room.Standing;
import intercom.call.internal.control.Command;
import intercom.ui.internal.dashboard.VerdictLine;
import intercom.ui.internal.kit.Face;
import intercom.ui.internal.kit.StopSlider;
import intercom.ui.internal.kit.VolumeControl;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.LinkHealth;
import intercom.ui.internal.model.Participant;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** One member of the room: how they stand, how late and how well they arrive, and how they sound here. */
final class MemberRow extends HBox {
    private static final PseudoClass PICKED = PseudoClass.getPseudoClass("picked");
    private static final double[] PAN_STOPS =
            IntStream.rangeClosed(-4, 4).mapToDouble(step -> step / 4.0).toArray();

    private final PhoneModel model;
    private final String name;
    private final ObjectProperty<Room.Member> member;
    private final StackPane portrait = new StackPane();
    private final Label status = Widgets.unshrinkable(Widgets.label("", "hint"));
    private final VerdictLine health;
    private Face face;

    MemberRow(PhoneModel model, Room.Member first) {
        this.model = model;
        name = first.name();
        health = VerdictLine.ofLinkTo(name);
        member = new SimpleObjectProperty<>(first);
        face = new Face(Participant.of(first));
        portrait.getChildren().add(face);
        Setting<MemberMix> mix =
                new Setting<>(member.map(Room.Member::mix), change -> model.ask(new Command.Mix(name, change)));
        ObservableValue<Boolean> invited = member.map(now -> now.standing() == Standing.INVITED);
        ObservableValue<Boolean> linked = member.map(now -> now.conversation().isPresent());
        Node cancel =
                Widgets.iconButton("Stop ringing " + name, Feather.X, () -> model.ask(new Command.CancelAdding(name)));
        Node heading = row(picker(), Widgets.gap(), status, shownWhen(linked, health), shownWhen(invited, cancel));
        Node controls = styled(row(mute(mix), volume(mix), pan(mix)), "mix");
        getStyleClass().addAll("row", "member");
        getChildren().addAll(portrait, growing(Widgets.lines(heading, shownWhen(invited.map(is -> !is), controls))));
        setOnMouseClicked(event -> model.pick(name));
        showStatus();
    }

    void show(Room.Member now) {
        member.set(now);
        Participant person = Participant.of(now);
        if (!person.equals(face.person())) {
            face = new Face(person);
            portrait.getChildren().setAll(face);
            showStatus();
        }
    }

    void setPicked(boolean picked) {
        pseudoClassStateChanged(PICKED, picked);
    }

    void listen() {
        face.hear(model.levelOf(face.person()));
    }

    void showStatus() {
        Room.Member now = member.get();
        Optional<LinkHealth> link = now.conversation().map(leg -> LinkHealth.of(leg, model.state()));
        link.map(LinkHealth::verdict).ifPresent(health::show);
        String figure = link.filter(LinkHealth::losesPackets)
                .map(lossy -> Math.round(lossy.lostPercent()) + "% lost")
                .or(() -> now.delayMs().filter(ms -> ms > 0).map(ms -> "≈ " + Math.round(ms) + " ms"))
                .orElse("");
        status.setText(
                now.standing() == Standing.CONNECTED
                        ? figure
                        : face.person().obstacle().orElse(""));
    }

    private Node picker() {
        Button picker = Widgets.button(name, () -> model.pick(name), Styles.FLAT, "member-name");
        picker.accessibleHelpProperty().bind(health.accessibleHelpProperty());
        picker.setMinWidth(0);
        picker.setEllipsisString("…");
        return Widgets.named(picker, "Show the graphs of " + name);
    }

    private Node mute(Setting<MemberMix> mix) {
        var mute = Widgets.toggle(Feather.VOLUME_2, Feather.VOLUME_X, mix.part(MemberMix::muted, MemberMix::withMuted));
        return styled(Widgets.named(mute, "Mute " + name + " for me"), Styles.BUTTON_ICON, "quiet", "alarming");
    }

    private Node volume(Setting<MemberMix> mix) {
        VolumeControl volume = VolumeControl.of(
                "Volume of " + name, mix.part(MemberMix::volume, MemberMix::withVolume), MemberMix.MAX_VOLUME);
        return growing(row(growing(explained(volume.slider())), Widgets.label(volume.reading(), "hint", "percent")));
    }

    private Node pan(Setting<MemberMix> mix) {
        Setting<Double> pan = mix.part(MemberMix::pan, MemberMix::withPan);
        Slider slider = new StopSlider("Pan of " + name, pan, pan.value().map(MemberRow::side), PAN_STOPS);
        return Widgets.unshrinkable(
                styled(row(Widgets.label("L", "hint"), explained(slider), Widgets.label("R", "hint")), "pan"));
    }

    private static Slider explained(Slider slider) {
        slider.setTooltip(Widgets.tooltip(slider.accessibleTextProperty()));
        return slider;
    }

    private static String side(double pan) {
        return pan == 0 ? "centre" : Math.round(100 * Math.abs(pan)) + (pan < 0 ? "% left" : "% right");
    }
}
