package intercom.audio.internal.pipe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A source and a player on a simulated clock. Each frame holds the millisecond in which it was made. */
class PipeBufferTest {
    private static final int FRAMES_PER_MS = 48;

    private final PipeBuffer buffer = new PipeBuffer(0);
    private final short[] block = new short[2 * FRAMES_PER_MS];
    private final List<Integer> played = new ArrayList<>();
    private final List<Integer> ages = new ArrayList<>();
    private int nowMs;
    private int writtenMs;

    private void writeUpTo(int ms) {
        for (boolean awaited = true; writtenMs < ms && buffer.hasRoomFor(FRAMES_PER_MS); awaited = false) {
            Arrays.fill(block, (short) writtenMs++);
            buffer.write(block, FRAMES_PER_MS, awaited, MILLISECONDS.toNanos(nowMs));
        }
    }

    /** The source says how much it has given by each moment. */
    private void run(int ms, boolean inCall, IntUnaryOperator source) {
        played.clear();
        ages.clear();
        for (int end = nowMs + ms; nowMs < end; nowMs++) {
            writeUpTo(source.applyAsInt(nowMs));
            if (inCall && buffer.read(block, FRAMES_PER_MS, MILLISECONDS.toNanos(nowMs)) > 0) {
                played.add((int) block[0]);
                ages.add((int) (short) (nowMs - block[0]));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 125})
    void liveSoundIsFreshInEveryCallAndItsAgeIsKnown(int periodMs) {
        // It ran for a while before this program did.
        nowMs = 600;
        for (int pauseMs : List.of(900, 20_000)) {
            run(pauseMs, false, ms -> ms / periodMs * periodMs);
            run(3000, true, ms -> ms / periodMs * periodMs);

            assertThat(played).hasSizeGreaterThan(3000 - periodMs - 20);
            assertThat(ages).allMatch(age -> age <= periodMs + 12);
            assertThat(buffer.delayMs()).isCloseTo(ages.get(ages.size() - 1), within(2 + periodMs / 10.0));
        }
    }

    @Test
    void neitherAStallNorAFastClockLeavesDelayBehind() {
        run(1000, false, ms -> ms);
        run(1000, true, ms -> ms);
        run(400, true, ms -> 2000);
        run(1500, true, ms -> ms);
        assertThat(ages).last().matches(age -> age <= 20);

        int startMs = nowMs;
        run(20_000, true, ms -> ms + (ms - startMs) / 200);
        assertThat(buffer.delayMs()).isLessThan(30);
    }

    @Test
    void aFileIsPlayedWholeHoweverLong() {
        run(2000, false, ms -> 25_000);
        run(26_000, true, ms -> 25_000);
        buffer.end();

        assertThat(played).isEqualTo(IntStream.range(0, 25_000).boxed().toList());
        assertThat(buffer.delayMs()).isZero();
        assertThat(buffer.finished()).isTrue();
    }

    @Test
    void aSlowDownloadIsPlayedWhole() {
        run(9000, true, ms -> Math.min(6000, ms * 3 / 2));

        assertThat(played).isEqualTo(IntStream.range(0, 6000).boxed().toList());
    }

    @Test
    void announcementsWithPausesBetweenArePlayedWhole() {
        run(16_000, true, ms -> Math.min(5, 1 + ms / 2000) * 2000);

        assertThat(played).isEqualTo(IntStream.range(0, 10_000).boxed().toList());
    }
}
