package intercom.audio.internal.jack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MissedPeriodsTest {
    private final MissedPeriods missed = new MissedPeriods();

    @Test
    void aLateClientKeepsTheServersCountEvenAsItWraps() {
        int first = Integer.MAX_VALUE - 200;
        int served = 0;
        for (int period : new int[] {0, 1, 3, 3, 4, 8, 9}) {
            int start = first + 128 * period;
            served += missed.hasServed(start) ? 0 : missed.framesBefore(start, 128) + 128;
        }
        assertThat(served).isEqualTo(10 * 128);
    }

    @Test
    void aLongPauseIsNotMadeUpFor() {
        missed.framesBefore(0, 128);
        assertThat(missed.framesBefore(9600, 128)).isZero();
        assertThat(missed.framesBefore(9600 + 256, 128)).isEqualTo(128);
    }
}
