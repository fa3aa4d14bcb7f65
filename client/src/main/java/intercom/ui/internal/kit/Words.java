package intercom.ui.internal.kit;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Turns the command line's words into the window's. */
public final class Words {
    private static final Pattern GRAPHEME = Pattern.compile("(?=[\\p{L}\\p{N}])\\X");

    private Words() {}

    /** Makes {@code lowest-delay} into {@code Lowest delay}. */
    public static String title(Object name) {
        return capitalised(name.toString().replace('-', ' '));
    }

    public static String sentence(String message) {
        return capitalised(message) + (message.endsWith(".") ? "" : ".");
    }

    /** The first character as a reader sees it, with its accents, in any script. */
    static String initial(String name) {
        return GRAPHEME.matcher(name)
                .results()
                .findFirst()
                .map(MatchResult::group)
                .orElse("")
                .toUpperCase(Locale.ROOT);
    }

    private static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
