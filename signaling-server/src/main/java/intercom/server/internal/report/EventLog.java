package intercom.server.internal.report;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.Consumer;

/** One line per event. Details are quoted and escaped, so that no text from a user can pass for a line or a field. */
public record EventLog(Consumer<String> lines) {
    public void write(String event, Object... details) {
        StringBuilder line = new StringBuilder(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + event);
        for (Object detail : details) {
            line.append(" \"");
            detail.toString().codePoints().forEach(character -> line.append(escape(character)));
            line.append('"');
        }
        lines.accept(line.toString());
    }

    private static String escape(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> String.format(Locale.ROOT, "\\u%04x", character);
            default -> (character == '"' || character == '\\' ? "\\" : "") + Character.toString(character);
        };
    }
}
