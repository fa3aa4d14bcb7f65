package intercom.net.internal.signalling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BackoffTest {
    @Test
    void waitsGrowToACeilingThatIsLowerDuringACall() {
        Backoff backoff = new Backoff(new Random(1));
        for (long ceiling : new long[] {250, 500, 1000, 2000, 4000, 5000, 5000}) {
            assertThat(backoff.next(false).toMillis()).isBetween(ceiling / 2, ceiling);
        }
        assertThat(backoff.next(true).toMillis()).isBetween(500L, 1000L);
    }
}
