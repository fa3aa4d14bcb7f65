package intercom.audio.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Sound;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two cards in simulated time. The sound is a slow circle, whose angle tells which frame it is. */
class ClockBridgeTest {
    private static final double RADIANS_PER_FRAME = 2 * Math.PI / Sound.RATE;
    private static final int RADIUS = 30_000;

    private final ClockBridge bridge = new ClockBridge();
    private final Random random = new Random(1);
    private final short[] block = Sound.newBlock();
    private int writerFrames = 120;
    private int readerFrames = 256;
    private double readerSpeed = 1;
    private double jitterMs;
    private double writerLostSeconds;
    private long written;
    private long read;
    private double writeAt;
    private double readAt = 0.0013;
    private int last;

    /** {@code largestStep} is between two samples, which for the circle itself is 4. */
    private record Watched(DoubleSummaryStatistics delayMs, int largestStep) {}

    @ParameterizedTest
    @CsvSource({"120, 256, 0", "1024, 64, 0", "256, 240, 300", "128, 1024, -300"})
    void theDelayHoldsWithoutAClickWhateverTheBlocksAndClocks(int writer, int reader, int partsPerMillion) {
        writerFrames = writer;
        readerFrames = reader;
        readerSpeed = 1 + partsPerMillion / 1e6;
        jitterMs = 2;
        bridge.setDelayMs(45);
        runUntil(3);
        Watched watched = runUntil(120);

        assertThat(watched.delayMs().getMin()).isCloseTo(45, within(1.5));
        assertThat(watched.delayMs().getMax()).isCloseTo(45, within(1.5));
        assertThat(watched.largestStep()).isLessThanOrEqualTo(6);
    }

    @Test
    void withNoDelayAskedItTakesWhatTheJitterNeedsAndLeavesNoGap() {
        jitterMs = 3;
        runUntil(5);
        Watched watched = runUntil(30);
        assertThat(watched.delayMs().getMax()).isLessThan(6);
        assertThat(watched.largestStep()).isLessThanOrEqualTo(6);
    }

    @Test
    void itFindsItsPlaceAgainAfterTheWriterHasLostSoundAndAfterAChangeOfDelay() {
        bridge.setDelayMs(30);
        runUntil(2);
        writerLostSeconds = 0.3;
        writeAt += writerLostSeconds;
        runUntil(3);
        assertThat(runUntil(4).delayMs().getAverage()).isCloseTo(30, within(1.5));
        bridge.setDelayMs(200);
        runUntil(4.1);
        assertThat(runUntil(5).delayMs().getAverage()).isCloseTo(200, within(1.5));
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "0, 1"})
    void aStallOfTheWriterLeavesNoDelayBehind(double askedMs, double expectedMs) {
        bridge.setDelayMs(askedMs);
        runUntil(3);
        writeAt += 0.03;
        runUntil(3.1);
        assertThat(runUntil(4).delayMs().getMax()).isCloseTo(expectedMs, within(1.5));
    }

    private Watched runUntil(double seconds) {
        DoubleSummaryStatistics delayMs = new DoubleSummaryStatistics();
        int largestStep = 0;
        while (readAt < seconds) {
            if (writeAt <= readAt) {
                write();
                continue;
            }
            bridge.read(block, readerFrames, (long) (readAt * 1e9));
            for (int i = 0; i < readerFrames; i++) {
                largestStep = Math.max(largestStep, Math.abs(block[2 * i] - last));
                last = block[2 * i];
            }
            double frameSeconds = Math.atan2(block[2 * readerFrames - 1], last) / (2 * Math.PI) + writerLostSeconds;
            delayMs.accept(1000 * Math.IEEEremainder(dueToRead() - frameSeconds, 1));
            read += readerFrames;
            readAt = Math.max(readAt, dueToRead() + jitter());
        }
        return new Watched(delayMs, largestStep);
    }

    private void write() {
        for (int i = 0; i < writerFrames; i++, written++) {
            block[2 * i] = (short) Math.round(RADIUS * Math.cos(RADIANS_PER_FRAME * (double) written));
            block[2 * i + 1] = (short) Math.round(RADIUS * Math.sin(RADIANS_PER_FRAME * (double) written));
        }
        bridge.write(block, writerFrames, (long) (writeAt * 1e9));
        writeAt = Math.max(writeAt, writerLostSeconds + (double) written / Sound.RATE + jitter());
    }

    private double dueToRead() {
        return 0.0013 + (double) read / Sound.RATE / readerSpeed;
    }

    private double jitter() {
        return random.nextDouble() * jitterMs / 1000;
    }
}
