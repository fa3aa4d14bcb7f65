package intercom.call.internal.control;

import java.nio.file.Path;

/** Something that a user can ask of the player, whose backing track is heard at both ends. */
public sealed interface PlayerAction {
    double MAX_LEVEL = 2;

    /** Plays the file from its start, in place of any other. Before a call, it waits for one. */
    record Open(Path file) implements PlayerAction {}

    record Pause(boolean on) implements PlayerAction {}

    record Seek(double seconds) implements PlayerAction {}

    /** Like the level, it may be set before a file is open, and holds for later files. */
    record Loop(boolean on) implements PlayerAction {}

    /** {@code gain} is from 0 to {@link #MAX_LEVEL}, and holds at both ends. */
    record SetLevel(double gain) implements PlayerAction {}

    record Close() implements PlayerAction {}

    /** Says what is playing, and where it is. */
    record Describe() implements PlayerAction {}
}
