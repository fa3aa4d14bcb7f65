package intercom.ui.internal.call;

import intercom.call.Notice.Severity;
import intercom.ui.internal.kit.Action;
import java.util.List;
import java.util.Optional;

/** What one banner says and offers. One that cannot be dismissed stands until its cause is gone. */
record Message(Severity severity, String text, List<Action> actions, Optional<Runnable> dismissal) {
    static Message standing(Severity severity, String text, Action... actions) {
        return new Message(severity, text, List.of(actions), Optional.empty());
    }

    /** Whether it is only news, which goes by itself. */
    boolean passes() {
        return severity == Severity.INFO && dismissal.isPresent();
    }

    /** All that the user sees of it. */
    List<Object> look() {
        return List.of(severity, text, actions.stream().map(Action::name).toList());
    }
}
