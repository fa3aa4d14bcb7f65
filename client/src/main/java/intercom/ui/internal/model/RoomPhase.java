package intercom.ui.internal.model;

import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.net.RoomState.Stage;

/** As much of a stay in a room as decides which view shows. */
public enum RoomPhase {
    OUTSIDE,
    ENTERING,
    /** No leg is connected, so there is nothing to draw. */
    WAITING,
    TALKING;

    public static RoomPhase of(PhoneState state) {
        return state.currentRoom().map(RoomPhase::of).orElse(OUTSIDE);
    }

    public boolean isInside() {
        return this == WAITING || this == TALKING;
    }

    /** A call that grows is heard while its room is still being entered. */
    private static RoomPhase of(Room room) {
        if (room.members().stream().anyMatch(member -> member.conversation().isPresent())) {
            return TALKING;
        }
        return room.stage() == Stage.ENTERING ? ENTERING : WAITING;
    }
}
