package intercom.audio;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundEngineTest {
    private static final SoundSettings HEADPHONES = SoundSettings.DEFAULT.withEchoCancel(false);

    private final FakeSoundSystem card = new FakeSoundSystem();
    private final SoundEngine engine = new SoundEngine(card);
    private final AtomicLong framesSent = new AtomicLong();

    private void start(SoundSettings settings) {
        engine.connect(
                (sound, frames, now) -> framesSent.addAndGet(frames),
                (sound, frames, now) -> Arrays.fill(sound, 0, 2 * frames, (short) 20_000));
        engine.update(settings, true, true);
        eventually("the microphone is heard", () -> engine.level(Direction.INPUT) > 0.2);
    }

    @AfterEach
    void close() {
        card.hangs = false;
        engine.close();
    }

    @Test
    @Tag("slow")
    void anUnpluggedDeviceIsReportedSoundKeepsFlowingAndTheDeviceComesBack() {
        start(HEADPHONES);
        card.plugged = false;
        eventually(
                "both are missed",
                () -> engine.problem(Direction.INPUT).isPresent()
                        && engine.problem(Direction.OUTPUT).isPresent());
        long before = framesSent.get();
        eventually(
                "silence is sent meanwhile",
                () -> framesSent.get() > before + 9600 && engine.level(Direction.INPUT) < 0.1);

        long played = card.loudFramesPlayed.get();
        card.plugged = true;
        eventually("both are back", () -> engine.level(Direction.INPUT) > 0.2 && card.loudFramesPlayed.get() > played);
        eventually("the problem is gone", () -> engine.problem(Direction.INPUT).isEmpty());
    }

    @Test
    @Tag("slow")
    void closingReturnsEvenIfTheDriverNeverDoes() throws InterruptedException {
        start(HEADPHONES);
        card.hangs = true;
        card.hung.await();
        engine.close();
        eventually("the lines are closed", () -> card.openLines.get() == 0);
    }

    @Test
    void echoCancellationRunsOnlyBetweenTwoDevices() {
        card.cableFrames = 4800;
        Random random = new Random(1);
        engine.connect(SoundStage.NOTHING, (sound, frames, now) -> {
            for (int i = 0; i < 2 * frames; i += 2) {
                sound[i] = (short) random.nextInt(-8000, 8000);
                sound[i + 1] = sound[i];
            }
        });
        eventually("the echo is removed", () -> {
            engine.update(SoundSettings.DEFAULT, true, true);
            return engine.echoRemovedDb().orElse(0) > 20;
        });
        engine.update(SoundSettings.DEFAULT.withOutput(SoundSystem.NONE), true, true);
        assertThat(engine.echoRemovedDb()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aMicrophoneOfOnlyZerosIsNoticed() {
        start(HEADPHONES);
        assertThat(engine.microphoneGivesZeros()).isFalse();
        card.amplitude = 0;
        eventually("the zeros are noticed", engine::microphoneGivesZeros);
    }

    @Test
    void loudSumsAndGainsSaturate() {
        short[] sound = {30_000, -30_000};
        Sound.mix(new short[] {30_000, -30_000}, sound, 1);
        assertThat(sound).containsExactly(Short.MAX_VALUE, Short.MIN_VALUE);
        Gain gain = new Gain();
        gain.set(2);
        gain.process(sound, 1, 0);
        assertThat(sound).containsExactly(Short.MAX_VALUE, Short.MIN_VALUE);
    }

    @Test
    void mutingFadesInsteadOfClicking() {
        short[] sound = Sound.newBlock();
        Arrays.fill(sound, (short) 25_600);
        Gain gain = new Gain();
        gain.set(0);
        gain.process(sound, 512, 0);
        for (int i = 2; i < 1024; i++) {
            assertThat(sound[i - 2] - sound[i]).isBetween(0, 101);
        }
        assertThat(sound[1023]).isZero();
    }

    @ParameterizedTest
    @CsvSource({"STEREO,100,300", "LEFT,100,100", "RIGHT,300,300", "MIX,200,200"})
    void inputChannelsAreChosen(InputChannels channels, short left, short right) {
        short[] sound = {100, 300};
        channels.apply(sound, 1);
        assertThat(sound).containsExactly(left, right);
    }
}
