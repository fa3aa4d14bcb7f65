package intercom.call.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.internal.control.Command;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandTableTest {
    @Test
    void everyCommandDoesSomething() {
        Profile profile = Profile.temporary(Settings.DEFAULT.withSound(SoundSettings.NO_DEVICES));
        Switchboard board = new Switchboard(Phone.Options.of(profile).withLocalPort(0), task -> {});
        try {
            assertThat(new CommandTable(board, task -> {}).known())
                    .containsExactlyInAnyOrderElementsOf(Stream.of(Command.class.getDeclaredClasses())
                            .filter(Class::isRecord)
                            .toList());
        } finally {
            board.signOff();
            board.close();
        }
    }
}
