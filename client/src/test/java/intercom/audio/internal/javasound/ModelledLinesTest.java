package intercom.audio.internal.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.LinePort;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ten minutes on the drivers of Windows and macOS, with a thread that wakes up to a few milliseconds late. */
class ModelledLinesTest {
    private static final long MS = 1_000_000;
    private static final long TEN_MINUTES = 600_000 * MS;

    private final Random scheduling = new Random(1);
    private final DoubleSummaryStatistics trueMs = new DoubleSummaryStatistics();

    private static LinePort open(ModelledCard card, Driver driver, Direction direction) throws IOException {
        return new LinePort(
                direction,
                card.system()
                        .open(
                                direction,
                                SoundSystem.DEFAULT,
                                driver.ladder(direction).first()),
                0);
    }

    private void run(ModelledCard card, LinePort port, SoundStage stage, long untilNanos, Runnable afterMove) {
        while (card.nowNanos < untilNanos) {
            long sleepNanos = port.move(stage, card.nowNanos);
            afterMove.run();
            long lateNanos = scheduling.nextInt(1000) == 0 ? 5 * MS : scheduling.nextLong(MS);
            card.nowNanos += sleepNanos == 0 ? 20_000 : sleepNanos + lateNanos;
        }
    }

    @ParameterizedTest
    @CsvSource({"DIRECT_SOUND,1500", "DIRECT_SOUND,480", "CORE_AUDIO,512", "CORE_AUDIO,2048"})
    @Tag("slow")
    void theMicrophoneLosesNothingAndItsDelayIsKnown(Driver driver, int periodFrames) throws IOException {
        ModelledCard card = new ModelledCard(driver, periodFrames, 0);
        LinePort port = open(card, driver, Direction.INPUT);
        AtomicInteger heard = new AtomicInteger();
        SoundStage stage = (sound, frames, nowNanos) -> {
            assertThat(ModelledCard.numberOf(sound, 0)).isEqualTo(heard.getAndAdd(frames));
            trueMs.accept(nowNanos / 1e6 - Sound.toMs(heard.get()));
        };
        run(card, port, stage, TEN_MINUTES, () -> {});

        assertThat(card.lostFrames).isZero();
        assertThat(port.takeDropout()).isFalse();
        assertThat(port.delayMs()).isCloseTo(trueMs.getAverage(), within(2.0));
    }

    /** DirectSound's write cursor is taken to be 30 ms ahead just after it moves, and then just before. */
    @ParameterizedTest
    @CsvSource({"DIRECT_SOUND,480,20", "DIRECT_SOUND,480,30", "CORE_AUDIO,512,10.7"})
    void theLoudspeakerLosesNothingAndItsDelayIsKnown(Driver driver, int periodFrames, double leadMs)
            throws IOException {
        ModelledCard card = new ModelledCard(driver, periodFrames, leadMs);
        LinePort port = open(card, driver, Direction.OUTPUT);
        AtomicLong pulled = new AtomicLong();
        AtomicBoolean wrote = new AtomicBoolean();
        SoundStage stage = (sound, frames, nowNanos) -> {
            pulled.addAndGet(frames);
            wrote.set(true);
        };
        run(card, port, stage, TEN_MINUTES, () -> {
            if (wrote.getAndSet(false)) {
                trueMs.accept(card.heardAtMs - card.nowNanos / 1e6);
            }
        });

        assertThat(card.lostFrames).isZero();
        assertThat(Sound.toMs(pulled.doubleValue())).isCloseTo(600_000, within(50.0));
        assertThat(port.takeDropout()).isFalse();
        assertThat(port.delayMs()).isCloseTo(trueMs.getAverage(), within(6.0));
    }

    @ParameterizedTest
    @CsvSource({"DIRECT_SOUND,1500", "CORE_AUDIO,2048"})
    void aLoudspeakerWithALongPeriodLosesNothingAfterHalfASecond(Driver driver, int periodFrames) throws IOException {
        ModelledCard card = new ModelledCard(driver, periodFrames, 0);
        LinePort port = open(card, driver, Direction.OUTPUT);
        run(card, port, SoundStage.NOTHING, 500 * MS, () -> {});
        card.lostFrames = 0;
        run(card, port, SoundStage.NOTHING, TEN_MINUTES, () -> {});
        assertThat(card.lostFrames).isZero();
    }

    @Test
    void directSoundPlaysOnAtOnceAfterAnUnderrun() throws IOException {
        ModelledCard card = new ModelledCard(Driver.DIRECT_SOUND, 480, 30);
        LinePort port = open(card, Driver.DIRECT_SOUND, Direction.OUTPUT);
        run(card, port, SoundStage.NOTHING, 2000 * MS, () -> {});
        double delayMs = port.delayMs();
        card.nowNanos += 50 * MS;
        run(card, port, SoundStage.NOTHING, 4000 * MS, () -> {});

        assertThat(Sound.toMs((double) card.lostFrames)).isBetween(20.0, 60.0);
        assertThat(port.delayMs()).isCloseTo(delayMs, within(1.0));
    }

    @Test
    void onMacOsANewDefaultMicrophoneIsOpened() {
        AtomicLong microphone = new AtomicLong(41);
        SoundSystem mac = new JavaSound(List::of, Driver.CORE_AUDIO, () -> 0, microphone::get);
        long input = mac.layout(Direction.INPUT);
        long output = mac.layout(Direction.OUTPUT);
        microphone.set(57);
        assertThat(mac.layout(Direction.INPUT)).isNotEqualTo(input);
        assertThat(mac.layout(Direction.OUTPUT)).isEqualTo(output);
    }

    @Test
    void theJdksListOfDevicesIsWithinReach() {
        assertThat(Mixers.forgetStaleList()).isTrue();
    }
}
