package intercom.audio.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.DeviceMemory;
import intercom.audio.Direction;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LineSizingTest {
    private static final long MS = 1_000_000;
    private static final long SECOND = 1000 * MS;

    /** Counts dropouts in ten seconds of 5 ms periods, of which number 1000 is held up. */
    private static int dropouts(double ppm, long holdUpNanos, boolean soundIsLost) {
        DropoutDetector detector = new DropoutDetector(48_000);
        Random scheduling = new Random(1);
        int found = 0;
        long now = 0;
        for (int period = 0; period < 2000; period++) {
            boolean late = period == 1000 || (soundIsLost && period > 1000);
            long due = (long) (5 * MS * period * (1 + ppm / 1e6)) + (late ? holdUpNanos : 0);
            now = Math.max(now, due + scheduling.nextInt(2_000_000));
            found += detector.moved(240, now) ? 1 : 0;
        }
        return found;
    }

    @Test
    void driftAndALateThreadAreNotDropouts() {
        assertThat(dropouts(500, 0, false)).isZero();
        assertThat(dropouts(-500, 40 * MS, false)).isZero();
    }

    @Test
    void lostTimeIsOneDropout() {
        assertThat(dropouts(0, 4 * MS, true)).isOne();
        assertThat(dropouts(0, 30 * MS, true)).isOne();
    }

    @Test
    void aStallOfTheWholeMachineIsNoReasonToGrow() {
        assertThat(dropouts(0, 60 * MS, true)).isZero();
        assertThat(dropouts(0, 300 * MS, true)).isZero();
    }

    @Test
    void rareDropoutsLeaveTheLineSmall() {
        LineSize size = new LineSize(LineBackend.OUTPUT, 640, 0);
        int smallest = size.frames();
        for (int minute = 0; minute < 10; minute++) {
            assertThat(size.afterDropout(60 * SECOND * minute)).isFalse();
        }
        assertThat(size.frames()).isEqualTo(smallest);
    }

    @Test
    void aLineGrowsAfterRepeatedDropoutsAndRetriesWithGrowingPatience() {
        LineSize size = new LineSize(LineBackend.OUTPUT, 640, 0);
        int smallest = size.frames();
        size.afterDropout(0);
        assertThat(size.afterDropout(SECOND)).isTrue();
        assertThat(size.frames()).isGreaterThan(smallest);

        assertThat(size.whileQuiet(20 * SECOND)).isFalse();
        assertThat(size.whileQuiet(32 * SECOND)).isTrue();
        assertThat(size.frames()).isEqualTo(smallest);

        size.afterDropout(33 * SECOND);
        size.afterDropout(34 * SECOND);
        assertThat(size.whileQuiet(70 * SECOND)).isFalse();
        assertThat(size.whileQuiet(95 * SECOND)).isTrue();
    }

    @Test
    void aFlurryIsOneDropoutAndTheBigStepTakesFour() {
        LineSize size = new LineSize(LineBackend.OUTPUT, 1024, 0);
        for (long ms : new long[] {0, 250, 500, 750, 2000, 4000}) {
            assertThat(size.afterDropout(ms * MS)).isFalse();
        }
        assertThat(size.afterDropout(6 * SECOND)).isTrue();
    }

    @Test
    void aDeviceBeginsWithTheSizeThatLastRanCleanly() {
        DeviceMemory memory = DeviceMemory.temporary();
        AtomicLong now = new AtomicLong();
        SizeKeeper firstCall = new SizeKeeper(Direction.OUTPUT, memory, now::get);
        assertThat(firstCall.framesFor("card", LineBackend.OUTPUT)).isEqualTo(640);
        firstCall.changes(true, false);
        now.set(2 * SECOND);
        assertThat(firstCall.changes(true, false)).isTrue();
        firstCall.changes(false, false);
        assertThat(memory.notes().sizes()).as("not proven yet").isEmpty();
        now.set(11 * SECOND);
        firstCall.changes(false, false);

        SizeKeeper nextCall = new SizeKeeper(Direction.OUTPUT, memory, now::get);
        assertThat(nextCall.framesFor("headset", LineBackend.OUTPUT)).isEqualTo(640);
        assertThat(nextCall.framesFor("card", LineBackend.OUTPUT)).isEqualTo(768);
        now.set(42 * SECOND);
        assertThat(nextCall.changes(false, true))
                .as("a smaller one is still tried")
                .isTrue();
    }

    @Test
    void aLineHasACeiling() {
        LineSize size = new LineSize(LineBackend.INPUT, 256, 0);
        for (int i = 0; i < 100; i++) {
            size.afterDropout(i * SECOND);
        }
        assertThat(size.frames()).isEqualTo(6144);
    }
}
