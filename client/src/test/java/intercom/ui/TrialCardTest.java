package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.audio.FakeSoundSystem;
import intercom.audio.Melody;
import intercom.audio.Sound;
import intercom.call.stats.Mark;
import intercom.codec.CodecText;
import intercom.settings.Appearance;
import java.util.List;
import java.util.Map;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class TrialCardTest extends WindowFixture {
    private static final String TRIED = "Tried on your last 2 s of sound: 192 kbit/s.";

    @Test
    void eachModeIsTriedOnTheUsersOwnSoundOnlyWhileThatShows() {
        openWindowWithMicrophone();
        callEcho();
        user.sees(TRIED);
        assertThat(errorDb("stream")).isLessThan(errorDb("trimmed") - 10);
        assertThat(User.read(user.sees("#clicks-trimmed")::getAccessibleText)).endsWith("dB above the usual error");
        user.sees("#study-trimmed");
        me.update(settings -> settings.withCodec(settings.media().codec().withBitrate(32)));
        user.sees("Tried on your last 2 s of sound: 32 kbit/s.");

        assertThat(isTrialRunning()).isTrue();
        user.click("Compact view");
        eventually("the trial stops", () -> !isTrialRunning());
    }

    /** The narrowest window that has every panel, and the narrowest of all. */
    @ParameterizedTest
    @ValueSource(ints = {1240, 900})
    void noWordOrFigureIsCutShort(int width) {
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withSize(width, 700))
                .withCodec(CodecText.apply(settings.media().codec(), Map.of("chunk", "512", "overlap", "full"))));
        callEcho();
        me.play(Melody.tune());
        assertThat(user.textOf("#cost-full")).isEqualTo("21.3 ms");
        for (String tab : List.of("Overlap", "Wavelet", "Stereo")) {
            user.click(tab);
            user.seesWords("on your last 2 s");
            assertThat(User.read(() -> user.stage.getScene().getRoot().lookupAll(".graphs .text").stream()
                            .map(node -> ((Text) node).getText())
                            .toList()))
                    .contains("Difference")
                    .noneMatch(text -> text.endsWith("…") || text.endsWith("..."));
        }
    }

    @Test
    void waveletsAndStereoModesAreComparedAndChosenByKeyboard() {
        openWindowWithMicrophone();
        callEcho();
        user.sees(TRIED);
        press("Overlap", KeyCode.RIGHT);
        assertThat(user.textOf("#cost-wavelet-haar")).isEqualTo("0.0 ms");
        assertThat(user.textOf("#cost-wavelet-db5")).isEqualTo("5.2 ms");
        user.sees(TRIED);
        assertThat(errorDb("wavelet-db5")).isLessThan(errorDb("wavelet-haar") - 3);

        press("Automatic", KeyCode.DOWN);
        eventually("haar is sent", () -> user.textOf("#sent-overlap-delay").equals("0.0 ms"));
        assertThat(conversation(me).timeline().last(600).marks())
                .extracting(Mark::label)
                .containsExactly("wavelet haar");

        // The card's tone is the same on both channels.
        user.click("Stereo");
        user.seesWords("Mid/side gains");
        assertThat(errorDb("stereo-mst32")).isLessThan(errorDb("stereo-none") - 3);
    }

    @Test
    void theLastSecondsArePlayedToTheUserAndNotSent() {
        openWindow(settings -> settings.withChime(false)
                .withSound(settings.sound().withInput(FakeSoundSystem.CARD).withOutput(FakeSoundSystem.CARD)));
        card.amplitude = 0;
        callFrom("attic");
        assertThat(User.read(user.sees("Hear original")::isDisabled)).isTrue();
        card.amplitude = 8000;
        user.sees(TRIED);
        card.amplitude = 0;
        eventually("the tone has gone", () -> me.level(Direction.INPUT) < 0.001);

        for (String version : new String[] {"original", "coded"}) {
            assertThat(peakSentWhileHearing(version)).isLessThan(30);
        }
        user.click("Hear difference");
        user.sees("Only you hear this: the difference, +20 dB.");
    }

    @Test
    void whatIsPlayedIsTakenOutOfAMicrophoneThatHearsIt() {
        card.cableFrames = 2400;
        openWindow(settings -> settings.withChime(false)
                .withSound(settings.sound()
                        .withInput(FakeSoundSystem.CARD)
                        .withOutput(FakeSoundSystem.CARD)
                        .withEchoCancel(true)));
        callFrom("attic");
        me.play(Melody.tune());
        user.sees(TRIED);
        me.stopPlaying();
        // The canceller learns the way back from the first playings.
        eventually("it is cancelled", () -> peakSentWhileHearing("original") < 800);
    }

    private int peakSentWhileHearing(String version) {
        long loudBefore = card.loudFramesPlayed.get();
        double[] peak = {0};
        user.click("Hear " + version);
        eventually("half a second is played", () -> {
            peak[0] = Math.max(peak[0], me.level(Direction.INPUT));
            return card.loudFramesPlayed.get() - loudBefore > Sound.RATE / 2;
        });
        user.seesNo("Only you hear this");
        return (int) (peak[0] * Short.MAX_VALUE);
    }

    private void press(String control, KeyCode key) {
        User.act(user.control(control)::requestFocus);
        user.keys(key);
    }

    private double errorDb(String choice) {
        return Double.parseDouble(
                user.textOf("#error-" + choice).replace('−', '-').replace(" dB", ""));
    }

    private static boolean isTrialRunning() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("codec-trial"));
    }
}
