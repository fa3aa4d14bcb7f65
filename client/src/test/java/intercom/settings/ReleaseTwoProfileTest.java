package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.ChannelChoice;
import intercom.audio.DeviceDelay;
import intercom.audio.DeviceNotes;
import intercom.audio.InputChannels;
import intercom.audio.SoundBackend;
import intercom.audio.SoundSettings;
import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.media.MediaSettings;
import intercom.settings.CallLog.Kind;
import intercom.settings.Contacts.Contact;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder as release 2 wrote it, with each of its settings away from the default. Never remake it. */
class ReleaseTwoProfileTest {
    private static final List<String> FILES =
            List.of("identity.key", "settings.json", "contacts.json", "calls.json", "keys.json", "devices.json");

    private Profile profile;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        for (String name : FILES) {
            try (InputStream fixture = getClass().getResourceAsStream("release-2/" + name)) {
                Files.copy(fixture, folder.resolve(name));
            }
        }
        profile = Profile.open(folder);
        assertThat(profile.problems()).isEmpty();
    }

    @Test
    void theIdentityIsTheSame() {
        assertThat(List.of(
                        profile.identity().publicKey().hex(), profile.identity().secretFor("a purpose")))
                .containsExactly(
                        "8d02c146cb361bcd2953f031a209f60560e02ab4ec79a3b5190996794e8b5376",
                        "84b4b76b4d57ee02af39117ef849462fe95364b46c8ec8013fdcf74d717d08e0");
    }

    @Test
    void theSettingsOpenWhole() {
        String visited = "ws://0123456789ab.intercom.local:7400";
        CodecSettings codec = CodecText.apply(CodecSettings.DEFAULT, Map.of("bitrate", "24", "chunk", "1024"));
        ChannelChoice channels = new ChannelChoice(4, 3);
        assertThat(profile.settings().get())
                .isEqualTo(new Settings(
                        new Account("küche", "wss://example.org:7443", "secret", true),
                        new SoundSettings(
                                "USB",
                                "Studio",
                                InputChannels.LEFT,
                                false,
                                true,
                                0.5,
                                SoundBackend.JACK,
                                false,
                                channels),
                        new MediaSettings(codec, false, false, BufferMode.parse("30"), true),
                        true,
                        true,
                        new Appearance(Appearance.Theme.DARK, 1000, 700, true, true),
                        false,
                        new MicrophoneSettings(-4.5, true),
                        new DesktopSettings(false, "F9", "Ctrl+Alt+K", "takes"),
                        new NearbySettings(NearbySettings.Consent.ON, visited, "Hall", Map.of(visited, "visitor"))));
    }

    @Test
    void contactsAndTheKeysOfEachServerOpen() {
        assertThat(profile.contacts().get().people().values())
                .containsExactly(
                        new Contact("Attic", "ef".repeat(32), false, false),
                        new Contact("Never called", "", true, false));
        assertThat(profile.addressBook().all())
                .containsExactlyInAnyOrder(
                        new TrustedKey(TrustedKey.ANY_SERVER, "Attic", "ef".repeat(32), false),
                        new TrustedKey("localhost:7400", "Studio", "ab".repeat(32), true),
                        new TrustedKey("example.org:7443", "Studio", "cd".repeat(32), false));
    }

    @Test
    void theCallsOpen() {
        List<CallLog.Entry> calls = profile.calls().get().calls();
        assertThat(calls)
                .extracting(CallLog.Entry::kind)
                .containsExactly(Kind.MISSED, Kind.DECLINED, Kind.INCOMING, Kind.UNANSWERED, Kind.OUTGOING);
        assertThat(calls.get(2))
                .isEqualTo(
                        new CallLog.Entry("Studio", Kind.INCOMING, Instant.parse("2026-01-03T10:00:00.123456Z"), 3600));
    }

    @Test
    void whatIsKnownOfTheDevicesOpens() {
        assertThat(profile.devices().notes())
                .isEqualTo(new DeviceNotes(
                        Map.of("loudspeaker Studio (SDL)", 512),
                        Map.of("loudspeaker Studio (SDL) to microphone USB (SDL)", new DeviceDelay(31.5, 12))));
    }
}
