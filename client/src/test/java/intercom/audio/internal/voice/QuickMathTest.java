package intercom.audio.internal.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class QuickMathTest {
    @Test
    void agreesWithTheLibrary() {
        for (float x = -30; x < 30; x += 0.0137f) {
            assertThat((double) QuickMath.log2((float) Math.pow(2, x))).isCloseTo(x, within(3e-4));
            assertThat(QuickMath.exp2(x) / Math.pow(2, x)).isCloseTo(1, within(1e-4));
            assertThat((double) QuickMath.tanh(x)).isCloseTo(Math.tanh(x), within(1e-4));
            assertThat((double) QuickMath.sin(x)).isCloseTo(Math.sin(2 * Math.PI * x), within(1e-3));
            assertThat((double) QuickMath.cos(x)).isCloseTo(Math.cos(2 * Math.PI * x), within(1e-3));
        }
    }

    @Test
    void theSigmoidSaturates() {
        assertThat(QuickMath.sigmoid(1e9f)).isEqualTo(1);
        assertThat(QuickMath.sigmoid(-1e9f)).isCloseTo(0, within(1e-9f));
    }
}
