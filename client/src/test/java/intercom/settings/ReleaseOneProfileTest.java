package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.InputChannels;
import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.settings.CallLog.Kind;
import intercom.settings.Contacts.Contact;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder as release 1 wrote it, with the values that {@link ProfileTest}'s files leave out. Never remake it. */
class ReleaseOneProfileTest {
    private Profile profile;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        for (String name : List.of("identity.key", "settings.json", "contacts.json", "calls.json")) {
            try (InputStream fixture = getClass().getResourceAsStream("release-1/" + name)) {
                Files.copy(fixture, folder.resolve(name));
            }
        }
        profile = Profile.open(folder);
        assertThat(profile.problems()).isEmpty();
    }

    @Test
    void theIdentityKeepsItsPublicKeyAndItsSecrets() {
        assertThat(profile.identity().publicKey().hex())
                .isEqualTo("4bc46269a2ce1b993d803df98c640f7e9b7e83670a18e965b5ccb4217098e97d");
        assertThat(profile.identity().secretFor("a purpose"))
                .isEqualTo("f0c8e830556e491fe81fb7d26c1faaf21cb8eb200b1b966864c260139e09e777");
    }

    @Test
    void theSettingsOpenWhole() {
        Settings settings = profile.settings().get();
        assertThat(settings.account()).isEqualTo(new Account("", "", "", false));
        assertThat(settings.sound().inputChannels()).isEqualTo(InputChannels.RIGHT);
        assertThat(CodecText.of(settings.media().codec()))
                .containsEntry("step", "12.5")
                .containsEntry("wavelet", "sym4")
                .containsEntry("levels", "3")
                .containsEntry("overlap", "trimmed")
                .containsEntry("overlap-frames", "64")
                .containsEntry("stereo", "mst16")
                .containsEntry("entropy", "deflate")
                .containsEntry("band-steps", "1,1.5,2,x");
        assertThat(settings.media().buffer()).isEqualTo(BufferMode.AUTOMATIC);
        assertThat(settings.media().adapt()).isTrue();
        assertThat(settings.media().fec()).isFalse();
        assertThat(settings.pushToTalk()).isFalse();
        assertThat(settings.doNotDisturb()).isTrue();
        assertThat(settings.appearance()).isEqualTo(new Appearance(Appearance.Theme.LIGHT, 0, 0));
    }

    @Test
    void contactsOpenWithAndWithoutAKey() {
        assertThat(profile.contacts().get().people().values())
                .containsExactly(
                        new Contact("Never called", "", true, false),
                        new Contact("Studio", "ab".repeat(32), false, true));
    }

    @Test
    void callsOfEveryKindOpen() {
        assertThat(profile.calls().get().calls())
                .containsExactly(
                        call(Kind.MISSED, 5, 0),
                        call(Kind.DECLINED, 4, 0),
                        call(Kind.INCOMING, 3, 3600),
                        call(Kind.UNANSWERED, 2, 0),
                        call(Kind.OUTGOING, 1, 61));
    }

    private static CallLog.Entry call(Kind kind, int day, long seconds) {
        return new CallLog.Entry("Studio", kind, Instant.parse("2026-01-0" + day + "T10:00:00.123456Z"), seconds);
    }
}
