package intercom.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaleGateTest {
    private static final int ONE_WAY_MS = 30;

    /** A connection that loses nothing and passes nothing for a while, as TCP does. One packet is offered each ms. */
    @ParameterizedTest
    @CsvSource({"0, 0, 0", "150, 0, 150", "1000, 690, 310", "5000, 4690, 310"})
    void aStallHoldsBackOnlyAMomentOfSound(int stallMs, int leastDropped, int mostHeld) {
        StaleGate gate = new StaleGate(0);
        int stallEndMs = 2000 + stallMs;
        int answerMs = -1;
        int held = 0;
        int dropped = 0;
        for (int nowMs = 0; nowMs < 10_000; nowMs++) {
            long nowNanos = MILLISECONDS.toNanos(nowMs);
            boolean stalled = nowMs >= 2000 && nowMs < stallEndMs;
            if (nowMs == answerMs) {
                gate.answered(nowNanos);
            }
            if (gate.pingIsDue(nowNanos)) {
                answerMs = (stalled ? stallEndMs : nowMs) + 2 * ONE_WAY_MS;
            }
            if (gate.isOpen(nowNanos)) {
                held += stalled ? 1 : 0;
            } else {
                dropped++;
                assertThat(nowMs)
                        .as("open again one round trip after the stall")
                        .isBetween(2000, stallEndMs + 2 * ONE_WAY_MS);
            }
        }
        assertThat(held).isLessThanOrEqualTo(mostHeld + ONE_WAY_MS);
        assertThat(dropped).isBetween(leastDropped, leastDropped == 0 ? 0 : stallMs);
    }
}
