package intercom.audio.internal.device;

import static intercom.audio.Direction.INPUT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DeviceRosterTest {
    private record Plugged(String description, String id) {}

    private static final Plugged FIRST = new Plugged("Headset", "usb");
    private static final Plugged SECOND = new Plugged("Headset", "usb.2");
    private static final Plugged MONITOR = new Plugged("Monitor of Headset", "usb.monitor");

    private final DeviceRoster<Plugged> lasting = DeviceRoster.withLastingIds(Plugged::description, Plugged::id);
    private final DeviceRoster<Plugged> passing = DeviceRoster.withPassingIds(Plugged::description, Plugged::id);

    @Test
    void noWayOfNamingAnUnpluggedMicrophoneLeadsToAnother() {
        for (String choice : List.of("Headset", "head", "usb", "Headset [usb]")) {
            assertThat(lasting.find(INPUT, List.of(MONITOR, FIRST, SECOND), choice))
                    .as(choice)
                    .contains(FIRST);
            assertThat(lasting.find(INPUT, List.of(MONITOR, SECOND), choice))
                    .as(choice)
                    .isEmpty();
            assertThat(lasting.find(INPUT, List.of(MONITOR, SECOND, FIRST), choice))
                    .as(choice)
                    .contains(FIRST);
        }
        assertThat(lasting.find(INPUT, List.of(SECOND), "Headset (2)")).contains(SECOND);
        assertThat(lasting.find(INPUT, List.of(MONITOR), "monitor")).contains(MONITOR);
    }

    @Test
    void aTwinsListedNameMeansItAlsoAtTheNextStart() {
        assertThat(lasting.names(INPUT, List.of(FIRST, SECOND, MONITOR)))
                .containsExactly("Headset [usb]", "Headset [usb.2]", "Monitor of Headset");
        DeviceRoster<Plugged> next = DeviceRoster.withLastingIds(Plugged::description, Plugged::id);
        assertThat(next.find(INPUT, List.of(SECOND), "Headset [usb]")).isEmpty();
        assertThat(next.find(INPUT, List.of(SECOND, FIRST), "Headset [usb]")).contains(FIRST);
    }

    @Test
    void aTwinThatReturnsWithANewIdGetsItsNameBack() {
        Plugged returned = new Plugged("Headset", "new");
        assertThat(passing.names(INPUT, List.of(FIRST, SECOND))).containsExactly("Headset", "Headset (2)");
        assertThat(passing.names(INPUT, List.of(SECOND))).containsExactly("Headset (2)");
        assertThat(passing.find(INPUT, List.of(SECOND), "Headset")).isEmpty();
        assertThat(passing.find(INPUT, List.of(SECOND, returned), "Headset")).contains(returned);
    }

    @Test
    void ofTwinsThatNothingTellsApartNeitherIsUsedWhileOneIsAway() {
        Plugged either = new Plugged("Headset", "");
        assertThat(passing.names(INPUT, List.of(either, either))).containsExactly("Headset", "Headset (2)");
        assertThat(passing.find(INPUT, List.of(either), "Headset")).isEmpty();
        assertThat(passing.find(INPUT, List.of(either, either), "Headset")).contains(either);
    }
}
