package intercom.codec.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class ChannelPairTest {
    /** Weighs each chunk of one sample with the two before it. */
    private static final class Filter implements BiConsumer<float[], float[]> {
        private float last;
        private float beforeLast;
        private int runs;

        @Override
        public void accept(float[] in, float[] out) {
            out[0] = in[0] + 10 * last + 100 * beforeLast;
            beforeLast = last;
            last = in[0];
            runs++;
        }
    }

    @Test
    void soundThatTurnsMonoAndBackComesOutAsFromTwoFiltersForLessWork() {
        Filter right = new Filter();
        Filter rightAlone = new Filter();
        ChannelPair pair = new ChannelPair(new Filter(), right, 2, 1);
        Random random = new Random(1);
        float[] out = new float[1];
        float[] expected = new float[1];
        for (int i = 0; i < 1000; i++) {
            float[] leftIn = {random.nextInt(10)};
            float[] rightIn = {random.nextInt(8) == 0 ? random.nextInt(10) : leftIn[0]};
            pair.run(leftIn, rightIn, new float[1], out);
            rightAlone.accept(rightIn, expected);
            assertThat(out).as("chunk %d", i).isEqualTo(expected);
        }
        assertThat(right.runs).isLessThan(700);
    }
}
