package intercom.ui.internal.call;

import intercom.call.Notice.Severity;
import intercom.call.internal.control.Severities;
import intercom.internal.message.Message;
import intercom.ui.internal.kit.Action;
import java.util.List;
import java.util.Optional;

/** What one banner says and offers. One that cannot be dismissed stands until its cause is gone. */
record BannerContent(Severity severity, String text, List<Action> actions, Optional<Runnable> dismissal) {
    static BannerContent standing(Message message, Action... actions) {
        return new BannerContent(Severities.of(message), message.text(), List.of(actions), Optional.empty());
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
