package intercom.call.internal.control;

import intercom.internal.message.Message;
import java.util.List;
import java.util.Optional;

/** What came of a {@link Command}. */
public sealed interface Result {
    Result DONE = new Done(List.of());

    /** It has taken effect, and the phone's state shows that. What it began, such as a call, may still fail. */
    record Done(List<Message> answer) implements Result {}

    /** Nothing has changed. */
    record Refused(Message why) implements Result {}

    static Result unless(Optional<Message> refusal) {
        return refusal.<Result>map(Refused::new).orElse(DONE);
    }
}
