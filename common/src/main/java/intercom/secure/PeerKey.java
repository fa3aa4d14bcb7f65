package intercom.secure;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** The public half of an {@link Identity}, as 64 lower-case hexadecimal digits. Store it by {@link #hex()}. */
public record PeerKey(String hex) {
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{64}");

    public PeerKey {
        if (!FORM.matcher(hex).matches()) {
            throw new IllegalArgumentException("A key is 64 lower-case hexadecimal digits.");
        }
    }

    /**
     * Reads a key as people paste it: in either case, and with spaces, colons or line breaks in it.
     *
     * @throws IllegalArgumentException with a sentence for the user
     */
    public static PeerKey parse(String typed) {
        String hex = typed.replaceAll("[\\s\\p{Z}:]", "").toLowerCase(Locale.ROOT);
        if (!FORM.matcher(hex).matches()) {
            throw new IllegalArgumentException(
                    "A key is 64 hexadecimal digits; 'intercom keys' shows its owner theirs.");
        }
        return new PeerKey(hex);
    }

    static PeerKey of(byte[] bytes) {
        return new PeerKey(HexFormat.of().formatHex(bytes));
    }

    /** The first 128 bits in groups of four digits, for people to compare. */
    public String fingerprint() {
        return hex.substring(0, 32).replaceAll("(.{4})(?!$)", "$1 ");
    }
}
