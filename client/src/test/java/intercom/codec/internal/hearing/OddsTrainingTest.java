package intercom.codec.internal.hearing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import intercom.codec.internal.entropy.RangeEncoder;
import intercom.codec.internal.tables.NumberRows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OddsTrainingTest {
    @Test
    void theOddsHaveTheShapeThatTrainingGivesAndLeaveNoSymbolOut() {
        OddsTraining training = new OddsTraining();
        training.count(toneOverHiss(4096));
        List<double[]> trained = NumberRows.parse(training.tables());
        List<double[]> shipped = NumberRows.read(Field.ODDS);
        assertEquals(trained.size(), shipped.size());
        for (int row = 0; row < shipped.size(); row++) {
            assertEquals(trained.get(row).length, shipped.get(row).length);
            for (double[] frequencies : List.of(trained.get(row), shipped.get(row))) {
                assertEquals(
                        1 << RangeEncoder.FREQUENCY_BITS,
                        Arrays.stream(frequencies).sum());
                assertTrue(Arrays.stream(frequencies).allMatch(frequency -> frequency >= 1));
            }
        }
    }

    private static short[] toneOverHiss(int samples) {
        Random random = new Random(7);
        short[] sound = new short[samples];
        for (int i = 0; i < samples; i++) {
            sound[i] = (short) (9000 * Math.sin(0.013 * i) + 20 * random.nextGaussian());
        }
        return sound;
    }
}
