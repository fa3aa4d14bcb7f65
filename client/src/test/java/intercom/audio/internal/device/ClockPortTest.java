package intercom.audio.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.audio.Sound;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClockPortTest {
    private static final long SECOND_NANOS = 1_000_000_000;

    @ParameterizedTest
    @EnumSource(Direction.class)
    void unhurriedItWakesLessOftenAndStillKeepsTime(Direction direction) {
        AtomicBoolean unhurried = new AtomicBoolean();
        ClockPort port = ClockPort.unhurriedWhile(unhurried::get, direction);
        List<Integer> blocks = new ArrayList<>();
        long nowNanos = 0;
        while (nowNanos < 3 * SECOND_NANOS) {
            unhurried.set(nowNanos / SECOND_NANOS == 1);
            nowNanos += port.move((sound, frames, atNanos) -> blocks.add(frames), nowNanos);
        }

        assertThat(blocks.stream().filter(frames -> frames == Sound.MAX_BLOCK_FRAMES))
                .hasSize(47);
        assertThat(blocks.stream().mapToInt(Integer::intValue).sum()).isEqualTo(3 * Sound.RATE);
    }
}
