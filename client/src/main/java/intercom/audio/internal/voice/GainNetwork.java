package intercom.audio.internal.voice;

import static intercom.audio.internal.voice.BandLevels.PER_BAND;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * A small trained network that says how much of each band to keep. A recurrent part sees all bands at every second
 * block, and remembers the device and who is talking. A part shared by the bands then judges each at every block, from
 * its neighbours and a few hints of the first. {@code src/bench/training} makes the weights, and has the same shape.
 */
final class GainNetwork {
    private static final int FORMAT = 1;
    private static final Weights WEIGHTS = Weights.load();

    /** The sigmoid is stretched by this much at both ends, so that it can reach 0 and 1. */
    private static final float STRETCH = 0.03f;

    /** The gain that removes the echo alone. */
    final float[] withoutEcho = new float[GainBands.COUNT];

    /** The gain that leaves only the near voice. */
    final float[] voiceOnly = new float[GainBands.COUNT];

    private final float[] summary = new float[WEIGHTS.summary.outputs()];
    private final float[] memory = new float[WEIGHTS.fromMemory.inputs()];
    private final float[] fromSummary = new float[3 * memory.length];
    private final float[] fromMemory = new float[3 * memory.length];
    private final float[] hints = new float[WEIGHTS.hints.outputs()];
    private final float[] around = new float[WEIGHTS.band.inputs()];
    private final float[] hidden = new float[WEIGHTS.band.outputs()];
    private final float[] verdict = new float[2];
    private boolean rests;

    private record Weights(Layer summary, Layer fromSummary, Layer fromMemory, Layer hints, Layer band, Layer verdict) {
        static Weights load() {
            InputStream resource = Objects.requireNonNull(GainNetwork.class.getResourceAsStream("gains.bin"));
            try (DataInputStream in = new DataInputStream(new BufferedInputStream(resource))) {
                if (in.readInt() != FORMAT) {
                    throw new IOException("gains.bin is of another format");
                }
                return new Weights(
                        new Layer(in), new Layer(in), new Layer(in), new Layer(in), new Layer(in), new Layer(in));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Takes {@link BandLevels#values}. */
    void judge(float[] levels) {
        if (!rests) {
            remember(levels);
        }
        rests = !rests;
        for (int band = 0; band < GainBands.COUNT; band++) {
            judgeBand(levels, band);
        }
    }

    /** A gated recurrent unit. */
    private void remember(float[] levels) {
        WEIGHTS.summary.apply(levels, summary);
        rectify(summary);
        WEIGHTS.fromSummary.apply(summary, fromSummary);
        WEIGHTS.fromMemory.apply(memory, fromMemory);
        int size = memory.length;
        for (int i = 0; i < size; i++) {
            float reset = QuickMath.sigmoid(fromSummary[i] + fromMemory[i]);
            float keep = QuickMath.sigmoid(fromSummary[size + i] + fromMemory[size + i]);
            float fresh = QuickMath.tanh(fromSummary[2 * size + i] + reset * fromMemory[2 * size + i]);
            memory[i] = fresh + keep * (memory[i] - fresh);
        }
        WEIGHTS.hints.apply(memory, hints);
    }

    private void judgeBand(float[] levels, int band) {
        int hintCount = hints.length / GainBands.COUNT;
        for (int step = 0; step < 3; step++) {
            int neighbour = Math.max(0, Math.min(GainBands.COUNT - 1, band + step - 1));
            System.arraycopy(levels, neighbour * PER_BAND, around, step * PER_BAND, PER_BAND);
        }
        System.arraycopy(hints, band * hintCount, around, 3 * PER_BAND, hintCount);
        WEIGHTS.band.apply(around, hidden);
        rectify(hidden);
        WEIGHTS.verdict.apply(hidden, verdict);
        withoutEcho[band] = gain(verdict[0] + hints[band * hintCount]);
        voiceOnly[band] = gain(verdict[1] + hints[band * hintCount + 1]);
    }

    /** The network gives the gain's square root, which has finer steps where the ear needs them. */
    private static float gain(float verdict) {
        float root = (1 + 2 * STRETCH) * QuickMath.sigmoid(verdict) - STRETCH;
        return root < 0 ? 0 : root > 1 ? 1 : root * root;
    }

    private static void rectify(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = 0.5f * (values[i] + Math.abs(values[i]));
        }
    }
}
