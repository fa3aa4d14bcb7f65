package intercom.media.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * One line of a table, cut into cells.
 *
 * @param line counted from 1
 */
public record SheetRow(int line, List<String> cells) {
    private static final int MAX_QUOTED_CHARS = 40;

    /** Quotes keep a separator inside its cell. With a space for the separator, any run of blanks is one. */
    static SheetRow split(int line, String text, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        String spaced = separator == ' ' ? text.strip().replaceAll("\\s+", " ") : text;
        for (int i = 0; i <= spaced.length(); i++) {
            if (i == spaced.length() || (spaced.charAt(i) == separator && !quoted)) {
                // This form has plain digits for full-width ones, and plain spaces for those that do not break.
                cells.add(Normalizer.normalize(cell, Normalizer.Form.NFKC).strip());
                cell.setLength(0);
            } else if (spaced.charAt(i) == '"') {
                quoted = !quoted;
            } else {
                cell.append(spaced.charAt(i));
            }
        }
        return new SheetRow(line, cells);
    }

    /** Empty past the end of the row. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** How many cells there are, up to the last that holds something. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The cell for use in a message. */
    String quote(int column) {
        String cell = cell(column);
        return "'" + (cell.length() > MAX_QUOTED_CHARS ? cell.substring(0, MAX_QUOTED_CHARS) + "..." : cell) + "'";
    }

    public IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException("line " + line + ": " + why);
    }
}
