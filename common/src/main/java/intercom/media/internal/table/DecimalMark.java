package intercom.media.internal.table;

import java.util.regex.Pattern;

/** One of the two ways to write a number. The other mark, a space or an apostrophe may stand between thousands. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern form;
    private final Pattern grouping;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        grouping = Pattern.compile("[" + other + " '\u2019]");
        String whole = "(?:[1-9]\\d{0,2}(?:" + grouping + "\\d{3}){1,5}|\\d+)";
        String point = "[" + mark + "]";
        form = Pattern.compile(
                "[+-]?(?:" + whole + "(?:" + point + "\\d*)?|" + point + "\\d+)(?:[eE][+-]?\\d+)?|NaN|Infinity");
    }

    boolean fits(String text) {
        return form.matcher(text).matches();
    }

    /** Only for text that {@link #fits}. Minus zero would sort below zero, so it becomes zero. */
    double read(String text) {
        return Double.parseDouble(grouping.matcher(text).replaceAll("").replace(mark, '.')) + 0.0;
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
