package intercom.audio.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundRing;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinePortTest {
    /** A line that has 200 frames ready whenever asked. */
    private static final class ScriptedLine implements SoundSystem.Line {
        final List<Short> written = new ArrayList<>();
        private final Direction direction;
        private final int rate;
        private final int channels;
        private long position;

        ScriptedLine(Direction direction, int rate, int channels) {
            this.direction = direction;
            this.rate = rate;
            this.channels = channels;
        }

        @Override
        public int rate() {
            return rate;
        }

        @Override
        public int channels() {
            return channels;
        }

        @Override
        public int sizeFrames() {
            return 680;
        }

        @Override
        public int availableFrames() {
            return 200;
        }

        /** As a microphone it hears 1 kHz on its first channel only. */
        @Override
        public int transfer(byte[] bytes, int frames) {
            assertThat(frames).as("never more than fits without waiting").isLessThanOrEqualTo(200);
            ByteBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < frames * channels; i++) {
                if (direction == Direction.OUTPUT) {
                    written.add(samples.getShort());
                } else {
                    samples.putShort(i % channels == 0 ? tone(position++, rate) : 0);
                }
            }
            return frames;
        }

        @Override
        public void close() {}
    }

    private static short tone(long frame, int rate) {
        return (short) Math.round(10_000 * Math.sin(2 * Math.PI * 1000 * (double) frame / rate));
    }

    @ParameterizedTest
    @CsvSource({"48000,2", "48000,1", "44100,2", "44100,1", "16000,1", "96000,2", "192000,2", "8000,1"})
    void aMicrophoneOfAnyFormatKeepsItsPitchAndAMonoOneReachesBothEars(int rate, int channels) {
        LinePort port = new LinePort(Direction.INPUT, new ScriptedLine(Direction.INPUT, rate, channels), 0);
        SoundRing heard = new SoundRing(Sound.RATE);
        while (heard.frames() < 4800) {
            port.move((sound, frames, now) -> heard.write(sound, frames), 0);
        }
        short[] sound = new short[2 * 4800];
        heard.read(sound, 4800);
        for (int i = 1000; i < 4800; i++) {
            assertThat(sound[2 * i]).isCloseTo(tone(i, Sound.RATE), within((short) 30));
            assertThat(sound[2 * i + 1]).isEqualTo(channels == 1 ? sound[2 * i] : 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"48000,2", "48000,1", "44100,2", "22050,1", "96000,2", "192000,2"})
    void aLoudspeakerOfAnyFormatPlaysTheRightPitch(int rate, int channels) {
        ScriptedLine line = new ScriptedLine(Direction.OUTPUT, rate, channels);
        LinePort port = new LinePort(Direction.OUTPUT, line, 0);
        AtomicLong frame = new AtomicLong();
        while (line.written.size() < 4000 * channels) {
            port.move(
                    (sound, frames, now) -> {
                        for (int i = 0; i < frames; i++) {
                            sound[2 * i] = tone(frame.getAndIncrement(), Sound.RATE);
                        }
                    },
                    0);
        }
        for (int i = 1000; i < 4000; i++) {
            double expected = tone(i, rate) * (channels == 1 ? 0.5 : 1);
            assertThat((double) line.written.get(channels * i)).isCloseTo(expected, within(30.0));
        }
    }

    @Test
    void soundThatWasDueWhileALineStoodDryIsSkipped() {
        ScriptedLine line = new ScriptedLine(Direction.OUTPUT, 48_000, 1);
        LinePort port = new LinePort(Direction.OUTPUT, line, 0);
        AtomicLong pulled = new AtomicLong();
        while (line.written.isEmpty()) {
            port.move((sound, frames, now) -> pulled.addAndGet(frames), 120_000_000);
        }
        assertThat(Sound.toMs(pulled.doubleValue() - 200)).isCloseTo(100, within(4.0));
    }

    @Test
    void thePlaybackDelayIsWhatTheLineStillHolds() {
        LinePort port = new LinePort(Direction.OUTPUT, new ScriptedLine(Direction.OUTPUT, 48_000, 2), 0);
        port.move(SoundStage.NOTHING, 0);
        assertThat(port.delayMs()).isEqualTo(10);
    }
}
