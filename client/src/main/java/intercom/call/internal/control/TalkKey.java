package intercom.call.internal.control;

import intercom.net.internal.group.Role;

/**
 * One group's talk key.
 *
 * @param latched whether it stays on by itself; with push-to-talk in the settings, that key then decides
 * @param held whether a finger is on it
 */
public record TalkKey(boolean latched, boolean held, Role role) {

    public boolean isOn() {
        return role != Role.LISTENER && (latched || held);
    }

    public TalkKey withLatched(boolean latched) {
        return new TalkKey(latched, held, role);
    }

    public TalkKey withHeld(boolean held) {
        return new TalkKey(latched, held, role);
    }
}
