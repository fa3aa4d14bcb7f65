package intercom.audio.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.FakeSoundSystem;
import intercom.audio.Sound;
import intercom.audio.SoundRing;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.net.internal.line.Line;
import java.io.IOException;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendsTest {
    private static final Backend.Sizer FIRST_SIZE = (device, ladder) -> ladder.first();

    private final FakeSoundSystem preferred = new FakeSoundSystem();
    private final FakeSoundSystem spare = new FakeSoundSystem();
    private final Backend both = new FallbackBackend(
            new LineBackend(preferred),
            new LineBackend(spare),
            choice -> !choice.equals("pinned"),
            Optional.of("the spare"));

    private OpenPort open(String choice) throws IOException {
        return open(Direction.INPUT, choice, ChannelChoice.USUAL);
    }

    private OpenPort open(Direction direction, String choice, ChannelChoice channels) throws IOException {
        return both.open(request(direction, choice, channels), FIRST_SIZE, SoundStage.NOTHING);
    }

    private static DeviceRequest request(Direction direction, String choice, ChannelChoice channels) {
        return new DeviceRequest(direction, choice, channels, true, Optional.empty());
    }

    @Test
    void theSpareBackEndIsUsedOnlyWhereAllowedAndSaysWhy() throws IOException {
        assertThat(open("default").fallback()).isEmpty();
        preferred.plugged = false;
        assertThat(open("default").fallback()).hasValue("The microphone runs on the spare. No microphone was found.");
        assertThatThrownBy(() -> open("pinned")).hasMessage("No microphone was found.");
        assertThat(spare.openLines).hasValue(1);
    }

    @Test
    void aForbiddenMicrophoneIsReportedAsSuchAndNotAsWhatTheSpareMakesOfIt() {
        SoundSystem forbidden = new SoundSystem() {
            @Override
            public List<String> devices(Direction direction) {
                return List.of();
            }

            @Override
            public Line open(Direction direction, String choice, int sizeFrames) throws IOException {
                throw new DeviceRefusedException(direction, "Headset", " (Zugriff verweigert)", true);
            }
        };
        spare.plugged = false;
        Backend windows = new FallbackBackend(
                new LineBackend(forbidden), new LineBackend(spare), choice -> true, Optional.empty());
        assertThatThrownBy(() -> windows.open(
                        request(Direction.INPUT, "default", ChannelChoice.USUAL), FIRST_SIZE, SoundStage.NOTHING))
                .hasMessageContainingAll("Windows does not let", "Privacy");
        assertThatThrownBy(() -> windows.open(
                        request(Direction.OUTPUT, "default", ChannelChoice.USUAL), FIRST_SIZE, SoundStage.NOTHING))
                .hasMessage("The loudspeaker \"Headset\" cannot be opened (Zugriff verweigert).");
    }

    @Test
    void aChosenDeviceThatIsUnpluggedIsNotLookedForOnTheSpare() throws IOException {
        open(FakeSoundSystem.CARD).close();
        preferred.plugged = false;
        assertThatThrownBy(() -> open(FakeSoundSystem.CARD)).isInstanceOf(IOException.class);
        assertThat(spare.openLines).hasValue(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"4,2|0 20 0 10", "3|0 0 15 0", "''|10 20 0 0"})
    void soundIsPlacedOnTheChosenOutputsAlone(String choice, String expected) {
        ShortBuffer out = ShortBuffer.wrap(new short[] {1, 1, 1, 1});
        Placement.place(ChannelChoice.parse(choice), new short[] {10, 20}, 1, 4, out);
        assertThat(out.get(0) + " " + out.get(1) + " " + out.get(2) + " " + out.get(3))
                .isEqualTo(expected);
    }

    @Test
    void aCardThatPausesOnPurposeIsNotGivenUp() throws IOException {
        IdleCard card = new IdleCard();
        CallbackPort port = new CallbackPort(Direction.INPUT, SoundStage.NOTHING, driven -> card);
        long minuteNanos = 60_000_000_000L;
        long laterNanos = System.nanoTime() + minuteNanos;
        card.paused = true;
        assertThat(port.health(laterNanos)).isEqualTo(Health.RUNNING);
        card.paused = false;
        assertThat(port.health(laterNanos + 1)).isEqualTo(Health.RUNNING);
        assertThat(port.health(laterNanos + minuteNanos)).isEqualTo(Health.LOST);
    }

    @Test
    void namesAreToldApartAndAMicrophoneIsPreferredToAMonitor() {
        List<String> names = List.of("Monitor of Headset", "Headset", "Headset (2)");
        assertThat(DeviceSearch.find(names, "head")).hasValue("Headset");
        assertThat(DeviceSearch.find(names, "set (2)")).hasValue("Headset (2)");
        assertThat(DeviceSearch.find(names, "monitor")).hasValue("Monitor of Headset");
        assertThat(List.of("default [default]", "Primary Sound Capture Driver")).allMatch(DeviceSearch::meansDefault);
    }

    @Test
    void theClockStandsInForASilentCardButNotAfterAPauseOfTheProgram() throws IOException {
        AtomicLong frames = new AtomicLong();
        SoundStage stage = (sound, count, nowNanos) -> frames.addAndGet(count);
        List<SoundStage> callback = new ArrayList<>();
        CallbackPort port = new CallbackPort(Direction.INPUT, stage, driven -> {
            callback.add(driven);
            return new IdleCard();
        });
        long second = 1_000_000_000;
        callback.get(0).process(Sound.newBlock(), 64, second);
        long wakeNanos = 2 * second + port.move(stage, 2 * second);
        assertThat(frames).hasValue(64);

        for (long now = wakeNanos; now < wakeNanos + second; ) {
            now += port.move(stage, now);
        }
        assertThat(frames.get()).isBetween(48_000L, 48_300L);
        port.close();
        long before = frames.get();
        callback.get(0).process(Sound.newBlock(), 64, 4 * second);
        assertThat(frames).hasValue(before);
    }

    @ParameterizedTest
    @CsvSource({
        "INPUT,44100,128",
        "INPUT,8000,1024",
        "OUTPUT,44100,128",
        "OUTPUT,8000,1024",
        "OUTPUT,192000,64",
        "OUTPUT,48000,128"
    })
    void aCardAtAnyRateKeepsThePitch(Direction direction, int rate, int period) {
        boolean input = direction == Direction.INPUT;
        SoundRing result = new SoundRing(200_000);
        AtomicLong made = new AtomicLong();
        SoundStage source = (sound, frames, now) -> {
            for (int i = 0; i < frames; i++) {
                sound[2 * i] = tone(made.getAndIncrement(), input ? rate : Sound.RATE);
            }
        };
        SoundStage sink = (sound, frames, now) -> result.write(sound, frames);
        RateAdapter adapter = new RateAdapter(direction, rate, input ? sink : source);
        short[] block = Sound.newBlock();
        while (result.frames() < 4000) {
            (input ? source : adapter).process(block, period, 0);
            (input ? adapter : sink).process(block, period, 0);
        }
        short[] sound = new short[2 * 4000];
        result.read(sound, 4000);
        for (int i = 1000; i < 4000; i++) {
            assertThat(sound[2 * i]).isCloseTo(tone(i, input ? Sound.RATE : rate), within((short) 30));
        }
    }

    private static short tone(long frame, int rate) {
        return (short) Math.round(10_000 * Math.sin(2 * Math.PI * 1000 * (double) frame / rate));
    }

    private static final class IdleCard implements Card {
        boolean paused;

        @Override
        public boolean isPaused() {
            return paused;
        }

        @Override
        public double delayMs() {
            return 0;
        }

        @Override
        public Health health() {
            return Health.RUNNING;
        }

        @Override
        public void close() {}
    }

    @Test
    void aMissingChannelIsNotLookedForOnTheSpare() {
        assertThatThrownBy(() -> open(Direction.INPUT, "default", ChannelChoice.parse("3")))
                .hasMessage("The microphone has no channel 3, only 1.");
        assertThatThrownBy(() -> open(Direction.OUTPUT, "default", ChannelChoice.parse("3,4")))
                .hasMessageStartingWith("The loudspeaker has no channel 4");
        assertThat(preferred.openLines).hasValue(0);
        assertThat(spare.openLines).hasValue(0);
    }
}
