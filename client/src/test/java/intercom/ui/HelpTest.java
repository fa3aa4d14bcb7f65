package intercom.ui;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.ui.internal.kit.Term;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class HelpTest extends WindowFixture {
    @Test
    void helpHasTheVersionTheKeysAndTheWordsAndItsDiagnosticsHoldNoSecret() {
        openWindow(settings -> settings.withAccount(settings.account().withPassword("sesame"))
                .withSound(settings.sound().withOutput("Headset of a person"))
                .withDesktop(settings.desktop().withMuteKey("Alt+F8")));
        callEcho();
        me.playFile(folder.resolve("diary.wav"));
        user.seesWords("diary.wav");
        user.keys(KeyCode.F1);
        user.sees("Intercom unpackaged");
        user.sees("Alt+F8");
        user.sees(Term.CONCEALED.sentence());
        user.control("Third-party notices");
        user.click("Copy diagnostics");
        user.sees("The diagnostics are on the clipboard.");

        assertThat(User.read(() -> Clipboard.getSystemClipboard().getString()))
                .contains("Java: ", "connection: Online", "overlap=stream", "total_ms: median", "ERROR PLAYING")
                .doesNotContain("sesame", "studio", "127.0.0.1", "Headset", "diary", folder.toString())
                .doesNotContain(
                        me.ownKey().hex().substring(0, 8), conversation(me).safetyCode());
    }
}
