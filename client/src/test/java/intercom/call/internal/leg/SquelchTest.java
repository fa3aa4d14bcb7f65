package intercom.call.internal.leg;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Sound;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SquelchTest {
    private static final int MS = Sound.RATE / 1000;

    private final Squelch squelch = new Squelch();

    @BeforeEach
    void opensAbove328() {
        squelch.setThresholdDb(-40);
    }

    @Test
    void itIsSilentUntilTheThresholdAndThenPlaysWhatCameJustBefore() {
        assertThat(pass(320, 1000)).containsOnly(0);
        assertThat(squelch.isSounding()).isFalse();

        int[] heard = pass(340, 400);
        assertThat(Arrays.copyOfRange(heard, 6, 300)).containsOnly(320);
        assertThat(Arrays.copyOfRange(heard, 300, 400)).containsOnly(340);
        assertThat(squelch.isSounding()).isTrue();
    }

    @Test
    void itClosesAfterTwoQuietSeconds() {
        pass(5000, 100);
        assertThat(pass(20, 1990)).endsWith(20);
        assertThat(pass(20, 20)).endsWith(0);
        assertThat(squelch.isSounding()).isFalse();
    }

    @Test
    void aConversationHasNoDelayUntilItIsOver() {
        squelch.setTalkingBack(true);
        assertThat(pass(20, 10)).endsWith(20);
        pass(5000, 10);
        squelch.setTalkingBack(false);
        assertThat(pass(6000, 1)).containsOnly(6000);

        pass(20, 2100);
        assertThat(pass(7000, 100)).endsWith(20);
    }

    /** Returns the last sample of each millisecond. */
    private int[] pass(int level, int ms) {
        short[] block = new short[2 * MS];
        return IntStream.range(0, ms)
                .map(i -> {
                    Arrays.fill(block, (short) level);
                    squelch.process(block, MS, 0);
                    return block[block.length - 1];
                })
                .toArray();
    }
}
