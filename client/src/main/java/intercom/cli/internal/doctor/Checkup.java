package intercom.cli.internal.doctor;

import java.util.function.Consumer;

/** Prints a line for each finding as it is made, and under it what to do. */
public final class Checkup {
    private static final String LINE = "%-5s %-12s %s";

    private final Consumer<String> lines;
    private int failures;

    public Checkup(Consumer<String> lines) {
        this.lines = lines;
    }

    public int failures() {
        return failures;
    }

    void ok(String topic, String fact) {
        lines.accept(LINE.formatted("ok", topic, fact));
    }

    /** For what is worth knowing, and does not keep a call from working. */
    void note(String topic, String fact) {
        lines.accept(LINE.formatted("note", topic, fact));
    }

    void note(String topic, String fact, String remedy) {
        note(topic, fact);
        advise(remedy);
    }

    void fail(String topic, String fact, String remedy) {
        failures++;
        lines.accept(LINE.formatted("FAIL", topic, fact));
        advise(remedy);
    }

    /** For one of the program's own messages, which may bring its remedy after a semicolon. */
    void failWith(String topic, String message, String otherwise) {
        String[] parts = message.split("; ", 2);
        fail(topic, parts[0], parts.length > 1 ? parts[1] : otherwise);
    }

    private void advise(String remedy) {
        lines.accept(LINE.formatted("", "", "To do: " + remedy));
    }
}
