package intercom.audio.internal.jack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapBridgeTest {
    private static short[] tone(int fromFrame) {
        short[] sound = new short[2 * 128];
        for (int i = 0; i < 128; i++) {
            sound[2 * i] = (short) (10_000 * Math.cos((fromFrame + i) * 0.05));
        }
        return sound;
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 384, MissedPeriods.MOST_FRAMES})
    void aToneCrossesAGapWithNoStepMuchLargerThanItsOwn(int frames) {
        GapBridge bridge = new GapBridge();
        short[] before = tone(0);
        short[] after = tone(128 + frames);
        bridge.remember(before, 128);

        short[] gap = bridge.across(frames, after, 128);

        short last = before[2 * 127];
        for (int i = 0; i <= frames; i++) {
            short next = i < frames ? gap[2 * i] : after[0];
            assertThat(Math.abs(next - last)).isLessThan(700);
            last = next;
        }
    }
}
