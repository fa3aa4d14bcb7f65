package intercom.cli;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.codec.CodecSettings;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.wavelet.Overlap;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class LiveCommandsTest {
    @Test
    void goodLinesActAndBadOnesAreReported() throws InterruptedException {
        String typed = "\uFEFFbitrate 64\r\n\nbitrate 1\n" + "x".repeat(5000) + "\n  MUTE \nVolume 50%\noverlap full";
        StringWriter err = new StringWriter();
        Profile profile = Profile.temporary(Settings.DEFAULT.withSound(SoundSettings.NO_DEVICES));
        try (Phone phone = new Phone(Phone.Options.of(profile).withLocalPort(0))) {
            InputStream in = new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8));
            LiveCommands.start(
                            in,
                            phone.control()::submit,
                            new Narrator(new PrintWriter(err, true), new PrintWriter(err, true)))
                    .join();

            assertThat(phone.settings().media().codec())
                    .isEqualTo(CodecSettings.DEFAULT.withBitrate(64).withOverlap(Overlap.FULL));
            assertThat(phone.settings().sound().volume()).isEqualTo(0.5);
            eventually("it is muted", () -> phone.state().controls().muted());
            assertThat(err.toString()).hasLineCount(2).contains("ignored 'bitrate 1'", "more than 1000 bytes");
        }
    }
}
