package intercom.media.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Named columns of numbers in delimited text. It passes over what surrounds a table (titles, Excel's {@code sep=} line,
 * comments, units, empty rows) and refuses, with the line and the cell, whatever it would have to guess.
 */
public final class NumberTable {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
    private static final int MAX_LINES_ABOVE_HEADER = 100;

    private final List<NumberColumn> columns;
    private final char separator;
    private final SheetRow header;
    private final int[] positions;
    private final List<SheetRow> rows = new ArrayList<>();

    /** The header is the first line that names the first column and at least one other. */
    public static Optional<NumberTable> find(String text, List<NumberColumn> columns) {
        List<String> lines = text.replace("\uFEFF", "").lines().toList();
        for (int i = 0; i < Math.min(lines.size(), MAX_LINES_ABOVE_HEADER); i++) {
            for (char separator : SEPARATORS) {
                SheetRow row = SheetRow.split(i + 1, lines.get(i), separator);
                List<String> names = names(row);
                // A comment may well mention the columns, among other words.
                boolean prose =
                        separator == ' ' && !names.get(0).equals(columns.get(0).name());
                if (!prose
                        && names.contains(columns.get(0).name())
                        && columns.stream().skip(1).anyMatch(column -> names.contains(column.name()))) {
                    return Optional.of(new NumberTable(columns, separator, row, lines));
                }
            }
        }
        return Optional.empty();
    }

    private NumberTable(List<NumberColumn> columns, char separator, SheetRow header, List<String> lines) {
        this.columns = columns;
        this.separator = separator;
        this.header = header;
        positions = columns.stream().mapToInt(this::position).toArray();
        for (int i = header.line(); i < lines.size(); i++) {
            String line = lines.get(i).strip();
            SheetRow row = SheetRow.split(i + 1, lines.get(i), separator);
            if (line.startsWith("# ") || line.startsWith("```") || holdsOnlyUnits(row)) {
                continue;
            }
            if (row.width() > header.cells().size()) {
                throw row.refusal(row.quote(row.width() - 1) + " is in a column with no name; if a number has a '"
                        + separator + "' in it, take that out or put the number in quotes.");
            }
            rows.add(row);
        }
        if (IntStream.range(1, positions.length).anyMatch(this::isFilled)) {
            // Beside one that is filled, a heading with nothing under it is a column that was left out.
            IntStream.range(1, positions.length)
                    .filter(column -> !isFilled(column))
                    .forEach(column -> positions[column] = -1);
        }
    }

    private boolean isFilled(int column) {
        return positions[column] >= 0
                && rows.stream().anyMatch(row -> !row.cell(positions[column]).isEmpty());
    }

    /** Gives each row's numbers in the order of the columns, with 0 for a column that the table lacks. */
    public void forEachRow(BiConsumer<SheetRow, double[]> reader) {
        DecimalMark mark = decimalMark();
        for (SheetRow row : rows) {
            double[] values = new double[columns.size()];
            for (int column = 0; column < values.length; column++) {
                String text = number(row, column);
                if (!mark.fits(text)) {
                    String like = mark.other().fits(text) ? " written like the others" : "";
                    throw row.refusal("column " + (positions[column] + 1) + " must hold a number" + like + ", not "
                            + row.quote(positions[column]) + ".");
                }
                values[column] = mark.read(text);
            }
            reader.accept(row, values);
        }
    }

    /** The cell of that column, for use in a message. */
    public String quote(SheetRow row, int column) {
        return row.quote(positions[column]);
    }

    /** Any number that can be read in one way only speaks for the whole table. */
    private DecimalMark decimalMark() {
        SheetRow doubtfulRow = null;
        int doubtfulColumn = 0;
        for (SheetRow row : rows) {
            for (int column = 0; column < columns.size(); column++) {
                String text = number(row, column);
                boolean point = DecimalMark.POINT.fits(text);
                if (point != DecimalMark.COMMA.fits(text)) {
                    return point ? DecimalMark.POINT : DecimalMark.COMMA;
                }
                if (point && doubtfulRow == null && (text.contains(".") || text.contains(","))) {
                    doubtfulRow = row;
                    doubtfulColumn = column;
                }
            }
        }
        return doubtfulRow == null ? DecimalMark.POINT : settle(doubtfulRow, doubtfulColumn);
    }

    /** Every mark in the table has three digits behind it, as in 1.250. */
    private DecimalMark settle(SheetRow row, int column) {
        DecimalMark seen = number(row, column).contains(".") ? DecimalMark.POINT : DecimalMark.COMMA;
        if (separator == ',' && seen == DecimalMark.POINT) {
            return seen;
        }
        // A spreadsheet that pads decimals with zeros does so in the whole column, so 1.200 below a bare 0 is 1200.
        List<String> numbers = rows.stream().map(other -> number(other, column)).toList();
        if (numbers.stream().anyMatch(text -> text.matches("\\d{1,3}"))
                && numbers.stream().anyMatch(text -> text.matches("\\d+[.,]\\d\\d0"))) {
            return seen.other();
        }
        if (separator == ';' && seen == DecimalMark.COMMA) {
            return seen;
        }
        throw row.refusal(quote(row, column) + " may have decimals or a mark between thousands; write thousands with no"
                + " mark, or give decimals a fourth digit.");
    }

    private String number(SheetRow row, int column) {
        return positions[column] < 0 ? "0" : columns.get(column).withoutUnit(row.cell(positions[column]));
    }

    /** As an empty row does, and the row of units below a header. */
    private boolean holdsOnlyUnits(SheetRow row) {
        if (row.width() == 0) {
            return true;
        }
        return rows.isEmpty()
                && IntStream.range(0, columns.size())
                        .filter(column -> positions[column] >= 0)
                        .allMatch(column -> columns.get(column)
                                .withoutUnit(row.cell(positions[column]).replaceAll("[-()\\[\\]]", ""))
                                .isEmpty());
    }

    private int position(NumberColumn column) {
        List<String> names = names(header);
        int position = names.indexOf(column.name());
        if (position != names.lastIndexOf(column.name())) {
            throw header.refusal("two columns are named " + column.name() + "; remove one.");
        }
        for (int i = 0; position < 0 && i < names.size(); i++) {
            if (column.resembles(names.get(i))) {
                throw header.refusal("the column " + header.quote(i) + " would be ignored; name it " + column.name()
                        + ", or something quite different.");
            }
        }
        return position;
    }

    private static List<String> names(SheetRow row) {
        return row.cells().stream().map(NumberColumn::nameOf).toList();
    }
}
