package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.FakeSoundSystem;
import intercom.call.Phone;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.settings.Appearance;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javafx.geometry.Rectangle2D;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A busy panel with every kind of alert, on a screen of 960x540. */
@Tag("slow")
class PanelLookTest extends PanelFixture {
    @ParameterizedTest
    @EnumSource(Appearance.Theme.class)
    void itFitsHasContrastAndIsReachedAndRead(Appearance.Theme theme) {
        workArea = new Rectangle2D(0, 0, 960, 460);
        screenReader = true;
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withTheme(theme)));
        Phone ann = person("ann");
        Phone nursery = station("nursery", new FakeSoundSystem());
        for (String room : List.of("stage", "cameras")) {
            ask(ann, new Command.JoinBeside(RoomKey.of(RoomRequest.named(room)), Role.SPEAKER, true));
            ask(me, new Command.JoinBeside(RoomKey.of(RoomRequest.named(room)), Role.SPEAKER, room.equals("stage")));
        }
        ask(me, new Command.Monitor("nursery", -40, false));
        openPanel();
        user.sees("There is sound");
        awaitMember(ann, "studio", Room.Standing.CONNECTED);
        ask(me, new Command.Announce(List.of("nursery", "nobody")));
        ask(me, new Command.EndAnnouncement());
        user.sees("Played by 1 of 2.");
        ask(ann, new Command.Say(Which.ALL, "Stand by"));
        awaitReading("Stand by");
        nursery.mute(true);
        awaitReading("Alarm: you cannot hear nursery.");
        ask(ann, new Command.CallLight(Which.ALL));
        awaitReading("Call light from ann");

        ScrollPane cards = (ScrollPane) User.read(() -> user.stage.getScene().lookup(".talk-panel > .scroll-pane"));
        Set<String> faint = new TreeSet<>();
        for (double position : new double[] {0, 0.33, 0.66, 1}) {
            User.act(() -> cards.setVvalue(position));
            ForEverybodyTest.look(faint);
        }
        assertThat(faint).isEmpty();
        Node acknowledge = user.control("Acknowledge");
        assertThat(User.read(() ->
                        acknowledge.localToScene(acknowledge.getLayoutBounds()).getMaxY()))
                .isLessThan(460);
        assertThat(User.read(() -> User.visibleNodes()
                        .filter(node -> node instanceof ButtonBase
                                || node instanceof Slider
                                || node instanceof TextField
                                || node instanceof ComboBox)
                        .filter(node -> String.valueOf(node.queryAccessibleAttribute(AccessibleAttribute.TEXT))
                                        .matches("(null)?")
                                || node.localToScene(node.getLayoutBounds()).getMaxX() > 960)
                        .toList()))
                .as("controls without a name, or beyond the edge")
                .isEmpty();
        ForEverybodyTest.assertTabReachesAll(user, new HashSet<>());

        user.keys(KeyCode.SHORTCUT, KeyCode.G);
        user.seesNo("Alarm");
    }

    private void awaitReading(String words) {
        eventually(
                "the focus is on '" + words + "'",
                () -> user.focusOwner() instanceof Label label
                        && User.read(label::getText).contains(words));
    }
}
