package intercom.signal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rules for people's names: any script, compared regardless of case, spacing and Unicode normal form. */
public final class Names {
    public static final int MAX_CHARACTERS = 64;

    // Normalising takes quadratic time on hostile text, so what is far too long is refused as it is.
    private static final int MAX_TYPED_CHARS = 1024;
    private static final Pattern SPACES = Pattern.compile("\\p{Zs}+");
    // Line breaks, halves of surrogate pairs, and the marks that reverse the text around a name.
    private static final Pattern FORBIDDEN =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");
    // Joiners and variation selectors belong in some scripts, but must not tell two names apart.
    // These are the format characters, the rest of Unicode's Default_Ignorable_Code_Point, and the blank of Braille.
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\p{Cf}\\u034F\\u115F\\u1160\\u17B4\\u17B5\\u180B-\\u180F"
                    + "\\u2060-\\u206F\\u3164\\uFE00-\\uFE0F\\uFFA0\\uFFF0-\\uFFF8\\x{E0000}-\\x{E0FFF}\\u2800]");

    private Names() {}

    /**
     * Returns the name as it is shown: composed, with single spaces inside and none around.
     *
     * @throws IllegalArgumentException with a sentence for the user if it cannot be a name
     */
    public static String clean(String typed) {
        Optional<String> problem = problem(typed);
        if (problem.isPresent()) {
            throw new IllegalArgumentException(problem.get());
        }
        return tidy(typed, Normalizer.Form.NFC);
    }

    /** Says why this text cannot be a name, if it cannot. */
    public static Optional<String> problem(String typed) {
        String name = typed.length() > MAX_TYPED_CHARS ? typed : tidy(typed, Normalizer.Form.NFC);
        if (name.codePointCount(0, name.length()) > MAX_CHARACTERS) {
            return Optional.of("A name can have at most " + MAX_CHARACTERS + " characters; choose a shorter one.");
        }
        if (FORBIDDEN.matcher(name).find()) {
            return Optional.of("A name cannot contain line breaks or control characters; remove them.");
        }
        if (key(name).isEmpty()) {
            return Optional.of("A name cannot be empty; type at least one visible character.");
        }
        return Optional.empty();
    }

    /** Folds any text so that two spellings of one name are equal. For comparing, never for showing. */
    public static String key(String name) {
        String visible = INVISIBLE.matcher(tidy(name, Normalizer.Form.NFKC)).replaceAll("");
        // Only the round trip through upper case joins ß with SS. Final sigma and dotted I need a hand.
        String folded = visible.toLowerCase(Locale.ROOT)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .replace('ς', 'σ')
                .replace("i\u0307", "i");
        return tidy(folded, Normalizer.Form.NFKC);
    }

    public static boolean same(String one, String other) {
        return key(one).equals(key(other));
    }

    private static String tidy(String text, Normalizer.Form form) {
        return SPACES.matcher(Normalizer.normalize(text, form)).replaceAll(" ").strip();
    }
}
