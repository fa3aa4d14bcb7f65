package intercom.net.internal.calling;

import intercom.net.CallState;
import intercom.net.RoomState;

/** The surroundings of a line that is tested with one call at a time. */
public interface WithoutRooms extends Surroundings {
    @Override
    default String name() {
        return "me";
    }

    @Override
    default boolean serverHasRooms() {
        return false;
    }

    @Override
    default void publishWaiting(CallState state) {
        throw new AssertionError(state);
    }

    @Override
    default void publishRoom(RoomState state) {
        throw new AssertionError(state);
    }

    @Override
    default void askedIntoRoom(CallState.Connected call) {
        throw new AssertionError(call);
    }

    @Override
    default void couldNotAdd(String why) {
        throw new AssertionError(why);
    }
}
