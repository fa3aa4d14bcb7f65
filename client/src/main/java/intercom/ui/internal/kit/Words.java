package intercom.ui.internal.kit;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the command line's words into the window's. */
public final class Words {
    private static final Pattern GRAPHEME = Pattern.compile("(?=[\\p{L}\\p{N}])\\X");

    /** A number at the end, or else the last of several words. Neither is where the name begins. */
    private static final Pattern ENDING = Pattern.compile(
            "(?<=[\\p{L}\\p{N}\\p{M}])(?:[\\s_.#-]*(\\d{1,2})|[\\s_.-]+\\p{L}[\\p{L}\\p{M}]*|(?<=\\p{Ll})\\p{Lu}\\p{Ll}*)$");

    private Words() {}

    /** Makes {@code lowest-delay} into {@code Lowest delay}. */
    public static String title(Object name) {
        return capitalised(name.toString().replace('-', ' '));
    }

    public static String sentence(String message) {
        return capitalised(message) + (message.endsWith(".") ? "" : ".");
    }

    /** At most three characters that tell similar names apart: {@code C7} for Crew7, {@code AB} for Anna Berg. */
    static String initials(String name) {
        Matcher ending = ENDING.matcher(name);
        return initial(name)
                + (ending.find() ? Objects.requireNonNullElseGet(ending.group(1), () -> initial(ending.group())) : "");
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
