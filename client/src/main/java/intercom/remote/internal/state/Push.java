package intercom.remote.internal.state;

import intercom.internal.message.Message;
import java.util.List;
import java.util.Map;

/** What is sent unasked over a connection, besides the replies to its lines. */
public sealed interface Push {
    /** Of the type {@code snapshot} it has every field of a {@link Status}; of the type {@code change}, those that differ now. */
    record State(String type, Map<String, Object> state) implements Push {}

    /** Something that has happened, and that no state keeps. {@code code} and {@code arguments} are for programs. */
    record News(String type, String code, String severity, String text, List<String> arguments) implements Push {
        public static News of(Message message) {
            return new News(
                    "news",
                    StatusWriter.word(message.code()),
                    StatusWriter.word(message.kind()),
                    message.text(),
                    message.arguments());
        }
    }
}
