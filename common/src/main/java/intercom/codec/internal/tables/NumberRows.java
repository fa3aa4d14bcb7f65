package intercom.codec.internal.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;

/** Reads the generated tables that ship with the codec: a row of numbers on each line, and comments after '#'. */
public final class NumberRows {
    private NumberRows() {}

    public static List<double[]> read(String resource) {
        try (InputStream in = Objects.requireNonNull(NumberRows.class.getResourceAsStream(resource), resource)) {
            return parse(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the codec's " + resource, e);
        }
    }

    public static List<double[]> parse(String text) {
        List<double[]> rows = new ArrayList<>();
        for (String line : text.lines().toList()) {
            if (!line.startsWith("#")) {
                StringTokenizer numbers = new StringTokenizer(line);
                double[] row = new double[numbers.countTokens()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = parseNumber(numbers.nextToken());
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** Odds are many thousands of whole numbers, read as a program starts, and those parse far more quickly. */
    private static double parseNumber(String text) {
        return text.indexOf('.') < 0 ? Integer.parseInt(text) : Double.parseDouble(text);
    }
}
