package intercom.codec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Factors on each band's step, lowest band first. Bands beyond the list keep their step. */
public record BandSteps(List<Double> factors) {
    /** The factor that drops a band. */
    public static final double DROP = Double.POSITIVE_INFINITY;

    public static final BandSteps NONE = new BandSteps(List.of());

    public BandSteps {
        factors = List.copyOf(factors);
        for (double factor : factors) {
            if (Double.isNaN(factor) || factor <= 0) {
                throw new IllegalArgumentException("a band step must be above 0, or x to drop the band, not " + factor);
            }
        }
    }

    /** Reads a list such as {@code 1,1,2,x}; {@code none} or nothing is the empty list. */
    public static BandSteps parse(String text) {
        if (text.isBlank() || text.strip().equalsIgnoreCase("none")) {
            return NONE;
        }
        return new BandSteps(Arrays.stream(text.strip().split("\\s*,\\s*|\\s+", -1))
                .map(BandSteps::parseFactor)
                .toList());
    }

    private static double parseFactor(String text) {
        try {
            return text.equalsIgnoreCase("x") ? DROP : new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a band step; give numbers or x with commas between, such as 1,1,2,x", e);
        }
    }

    public boolean isEmpty() {
        return factors.isEmpty();
    }

    @Override
    public String toString() {
        return isEmpty()
                ? "none"
                : factors.stream()
                        .map(factor -> factor == DROP ? "x" : CodecText.plain(factor))
                        .collect(Collectors.joining(","));
    }
}
