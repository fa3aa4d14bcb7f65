package intercom.text;

/**
 * Fields of RFC 4180 files that are safe to open in a spreadsheet.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    private Csv() {}

    /**
     * Returns text as one field on one line. Text that a spreadsheet would run as a formula gains a leading
     * apostrophe, so numbers, which may start with a minus, should not pass through here.
     */
    public static String field(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        String visible = line.stripLeading();
        if (!visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0) {
            line = "'" + line;
        }
        // Spreadsheets in many locales split at semicolons.
        boolean needsQuotes = line.chars().anyMatch(c -> c == ',' || c == ';' || c == '"');
        return needsQuotes ? '"' + line.replace("\"", "\"\"") + '"' : line;
    }
}
