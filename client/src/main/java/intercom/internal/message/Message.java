package intercom.internal.message;

import java.util.List;

/** Something that the user is told. Its {@link MessageCode} has the wording. */
public record Message(MessageCode code, List<String> arguments) {
    public Message {
        arguments = List.copyOf(arguments);
    }

    public MessageCode.Kind kind() {
        return code.kind;
    }

    public String text() {
        return code.wording.formatted(arguments.toArray());
    }
}
