package intercom.audio.internal.voice;

import java.io.DataInput;
import java.io.IOException;

/** A matrix and a bias. */
final class Layer {
    private final float[][] rows;
    private final float[] bias;

    /** Reads the two sizes, the rows and the bias. */
    Layer(DataInput from) throws IOException {
        rows = new float[from.readInt()][from.readInt()];
        bias = new float[rows.length];
        for (float[] row : rows) {
            read(from, row);
        }
        read(from, bias);
    }

    private static void read(DataInput from, float[] into) throws IOException {
        for (int i = 0; i < into.length; i++) {
            into[i] = from.readFloat();
        }
    }

    int inputs() {
        return rows[0].length;
    }

    int outputs() {
        return rows.length;
    }

    /** Four rows at a time, as one sum would wait for each of its own additions. */
    void apply(float[] in, float[] out) {
        int inputs = inputs();
        int row = 0;
        for (; row + 4 <= rows.length; row += 4) {
            float[] a = rows[row];
            float[] b = rows[row + 1];
            float[] c = rows[row + 2];
            float[] d = rows[row + 3];
            float sumA = bias[row];
            float sumB = bias[row + 1];
            float sumC = bias[row + 2];
            float sumD = bias[row + 3];
            for (int i = 0; i < inputs; i++) {
                float x = in[i];
                sumA += a[i] * x;
                sumB += b[i] * x;
                sumC += c[i] * x;
                sumD += d[i] * x;
            }
            out[row] = sumA;
            out[row + 1] = sumB;
            out[row + 2] = sumC;
            out[row + 3] = sumD;
        }
        for (; row < rows.length; row++) {
            float[] a = rows[row];
            float sum = bias[row];
            for (int i = 0; i < inputs; i++) {
                sum += a[i] * in[i];
            }
            out[row] = sum;
        }
    }
}
