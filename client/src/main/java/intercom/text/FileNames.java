package intercom.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * File names made from users' text.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class FileNames {
    /** At four bytes each, this leaves room for a date and an extension within the usual 255 bytes. */
    private static final int MAX_CODE_POINTS = 48;

    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\p{N}");

    private FileNames() {}

    /**
     * Returns the letters and digits of the text, in any script, with a dash for each run of anything else. The result
     * is never empty, hidden, a path or an option, and is a valid name on Linux, macOS and Windows.
     */
    public static String safe(String text) {
        String words = Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-");
        int kept = Math.min(MAX_CODE_POINTS, words.codePointCount(0, words.length()));
        String name = words.substring(0, words.offsetByCodePoints(0, kept)).replaceAll("^-|-$", "");
        if (name.isEmpty()) {
            return "unnamed";
        }
        return WINDOWS_DEVICE.matcher(name).matches() ? name + "_" : name;
    }
}
