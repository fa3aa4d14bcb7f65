package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.DeviceDelay;
import intercom.audio.DeviceNotes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceNotesTest {
    @TempDir
    Path folder;

    @Test
    void versionOneOpensWholeAndScriptsAddToIt() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("v1/devices.json")) {
            Files.copy(fixture, folder.resolve("devices.json"));
        }
        Profile script = Profile.forScript(folder, Settings.DEFAULT);
        script.devices().update(notes -> notes.withSize("loudspeaker Küche (SDL)", 768));
        script.save();

        DeviceNotes notes = Profile.open(folder).devices().notes();
        assertThat(notes.sizes()).isEqualTo(Map.of("loudspeaker Studio (SDL)", 512, "loudspeaker Küche (SDL)", 768));
        assertThat(notes.roundTrips())
                .isEqualTo(Map.of("loudspeaker Studio (SDL) to microphone Studio (SDL)", new DeviceDelay(31.5, 12)));
    }
}
