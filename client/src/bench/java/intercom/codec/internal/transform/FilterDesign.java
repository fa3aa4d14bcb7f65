package intercom.codec.internal.transform;

import intercom.wavelet.Wavelet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * Designs the default tree's filters and writes {@link HearingTree#FILTERS} into the folder named by its argument.
 *
 * <p>A symlet spends all its freedom on flatness and has a wide transition. Starting from one, this moves
 * among the orthonormal wavelet filters of its length towards the least energy in the stop band.
 */
public final class FilterDesign {
    private static final int ROUNDS = 600;
    private static final int SETTLING_ROUNDS = 10;
    private static final int FREQUENCIES = 400;

    /** Sound falls steeply with frequency, so leaks far from the edge count this much more. */
    private static final double FAR_WEIGHT = 1000;

    private FilterDesign() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(
                Path.of(args[0], HearingTree.FILTERS),
                "# Low-pass taps of the long and the short filter. Written by FilterDesign;"
                        + " see docs/internals/codec.md.\n"
                        + row(longFilter()) + row(shortFilter()));
    }

    public static double[] longFilter() throws IOException {
        return design(symlet(Wavelet.SYM16), 0.63);
    }

    public static double[] shortFilter() throws IOException {
        return design(symlet(Wavelet.SYM8), 0.7);
    }

    /** Nearly symmetric, so that the coefficients of a chunk describe that chunk even when it is inverted alone. */
    private static double[] symlet(Wavelet wavelet) throws IOException {
        Properties known = new Properties();
        try (InputStream in = Wavelet.class.getResourceAsStream("low-pass-taps.properties")) {
            known.load(in);
        }
        String[] words = known.getProperty(wavelet.toString()).split(" ", -1);
        double[] taps = new double[words.length];
        Arrays.setAll(taps, i -> Double.parseDouble(words[i]));
        return taps;
    }

    /** The stop band starts at a share of the Nyquist frequency. */
    private static double[] design(double[] start, double stopBand) {
        double[] taps = start.clone();
        double[] leak = leakCorrelation(taps.length, stopBand);
        for (int round = 0; round < ROUNDS; round++) {
            double[] change = change(taps, leak, round < ROUNDS - SETTLING_ROUNDS ? 30 : 1e9);
            Arrays.setAll(taps, i -> taps[i] + change[i]);
        }
        return taps;
    }

    /** The stop band's energy is the sum of taps[i] * taps[j] * correlation[|i - j|]. */
    private static double[] leakCorrelation(int length, double stopBand) {
        double[] correlation = new double[length];
        for (int i = 0; i < FREQUENCIES; i++) {
            double share = (double) i / (FREQUENCIES - 1);
            for (int lag = 0; lag < length; lag++) {
                double radians = Math.PI * (stopBand + share * (1 - stopBand));
                correlation[lag] += Math.pow(FAR_WEIGHT, share) * Math.cos(lag * radians) / FREQUENCIES;
            }
        }
        return correlation;
    }

    /** A damped Newton step, with Lagrange multipliers for orthonormality and for a zero at the Nyquist frequency. */
    private static double[] change(double[] taps, double[] leak, double damping) {
        int n = taps.length;
        int size = n + n / 2 + 1;
        double[][] system = new double[size][size + 1];
        double energy = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                system[i][j] = leak[Math.abs(i - j)];
                system[i][size] -= system[i][j] * taps[j];
            }
            energy -= taps[i] * system[i][size];
        }
        system[n][size] = 1;
        for (int i = 0; i < n; i++) {
            system[i][i] += damping * energy;
            for (int shift = 0; i + shift < n; shift += 2) {
                double[] constraint = system[n + shift / 2];
                constraint[i] += taps[i + shift];
                constraint[i + shift] += taps[i];
                constraint[size] -= taps[i] * taps[i + shift];
            }
            system[size - 1][i] = i % 2 == 0 ? 1 : -1;
            system[size - 1][size] -= system[size - 1][i] * taps[i];
        }
        for (int i = 0; i < n; i++) {
            for (int constraint = n; constraint < size; constraint++) {
                system[i][constraint] = system[constraint][i];
            }
        }
        return solve(system);
    }

    /** Gauss-Jordan elimination; each row ends with its right-hand side. */
    private static double[] solve(double[][] rows) {
        for (int column = 0; column < rows.length; column++) {
            int at = column;
            Arrays.sort(rows, column, rows.length, (a, b) -> Double.compare(Math.abs(b[at]), Math.abs(a[at])));
            double[] pivot = rows[column];
            for (int other = 0; other < rows.length; other++) {
                double[] row = rows[other];
                double factor = other == column ? 0 : row[column] / pivot[column];
                Arrays.setAll(row, i -> row[i] - factor * pivot[i]);
            }
        }
        double[] solution = new double[rows.length];
        Arrays.setAll(solution, i -> rows[i][rows.length] / rows[i][i]);
        return solution;
    }

    private static String row(double[] taps) {
        return Arrays.stream(taps)
                .mapToObj(tap -> String.format(Locale.ROOT, "%.12f", tap))
                .collect(Collectors.joining(" ", "", "\n"));
    }
}
