package intercom.ui.internal.jobs;

import intercom.internal.message.Message;
import intercom.ui.internal.kit.Action;
import java.util.List;

/**
 * Something about an announcement, a room or a monitor that the user should know now.
 *
 * @param id tells two of one kind apart
 * @param person whom it is about; empty for nobody
 */
public record Alert(Kind kind, long id, String person, Message message, List<Action> actions) {
    /** The most important first. */
    public enum Kind {
        ALARM,
        /** An announcement or a monitor waits for an answer. */
        REQUEST,
        OVERHEARD,
        RECONNECTING,
        CALL_LIGHT,
        ANNOUNCEMENT,
        /** This and the next two are what the panel shows too. */
        OWN_ANNOUNCEMENT,
        REMARK,
        SUMMARY,
        OFFER,
        KEPT_OUT;

        /** Whether it stays on the corner card and in the tray for as long as it lasts. */
        public boolean isUrgent() {
            return compareTo(RECONNECTING) <= 0;
        }

        public boolean isOnPanel() {
            return this == OWN_ANNOUNCEMENT || this == REMARK || this == SUMMARY;
        }
    }

    static Alert of(Kind kind, long id, String person, Message message, Action... actions) {
        return new Alert(kind, id, person, message, List.of(actions));
    }

    /** All that the user sees of it, and what it is about. */
    public List<Object> look() {
        return List.of(kind, id, message, actions.stream().map(Action::name).toList());
    }
}
