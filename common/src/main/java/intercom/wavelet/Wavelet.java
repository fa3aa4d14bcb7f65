package intercom.wavelet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;

/** The named filter banks. */
public enum Wavelet {
    HAAR,
    DB2,
    DB3,
    DB4,
    DB5,
    DB6,
    DB7,
    DB8,
    DB9,
    DB10,
    DB11,
    DB12,
    DB13,
    DB14,
    DB15,
    DB16,
    DB17,
    DB18,
    DB19,
    DB20,
    SYM4,
    SYM5,
    SYM6,
    SYM7,
    SYM8,
    SYM9,
    SYM10,
    SYM11,
    SYM12,
    SYM13,
    SYM14,
    SYM15,
    SYM16,
    SYM17,
    SYM18,
    SYM19,
    SYM20,
    CDF22,
    CDF97,
    INT_HAAR,
    INT22,
    INT42,
    INT44,
    INT62;

    private static final Properties LOW_PASS_TAPS = loadTaps();

    /** The wavelet with this name or alias, in any case. */
    public static Wavelet parse(String name) {
        String key = name.strip().toLowerCase(Locale.ROOT);
        return switch (key) {
            case "db1" -> HAAR;
            case "d4" -> DB2;
            case "bior2.2" -> CDF22;
            case "bior4.4" -> CDF97;
            default ->
                Arrays.stream(values())
                        .filter(wavelet -> wavelet.toString().equals(key))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("unknown wavelet '" + name
                                + "'; use haar, db2 to db20, sym4 to sym20, cdf22, cdf97, int-haar, int22, int42,"
                                + " int44 or int62"));
        };
    }

    public FilterBank bank() {
        return switch (this) {
            case CDF22 -> LiftingBank.cdf22();
            case CDF97 -> LiftingBank.cdf97();
            case INT_HAAR -> LiftingBank.integer(1, 1);
            case INT22 -> LiftingBank.integer(2, 2);
            case INT42 -> LiftingBank.integer(4, 2);
            case INT44 -> LiftingBank.integer(4, 4);
            case INT62 -> LiftingBank.integer(6, 2);
            default ->
                FilterBank.orthogonal(
                        Arrays.stream(LOW_PASS_TAPS.getProperty(toString()).split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
        };
    }

    /** Whether it maps integers to integers, as lossless coding needs. */
    public boolean isInteger() {
        return name().startsWith("INT");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Properties loadTaps() {
        try (InputStream in = Objects.requireNonNull(Wavelet.class.getResourceAsStream("low-pass-taps.properties"))) {
            Properties taps = new Properties();
            taps.load(in);
            return taps;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
