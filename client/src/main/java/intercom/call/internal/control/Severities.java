package intercom.call.internal.control;

import intercom.call.Notice;
import intercom.internal.message.Message;

/** How much a message matters, in the terms of a {@link Notice}. */
public final class Severities {
    private Severities() {}

    public static Notice.Severity of(Message message) {
        return switch (message.kind()) {
            case PROGRESS, INFO -> Notice.Severity.INFO;
            case WARNING -> Notice.Severity.WARNING;
            case ERROR -> Notice.Severity.ERROR;
        };
    }
}
