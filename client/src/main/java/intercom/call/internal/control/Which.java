package intercom.call.internal.control;

/** The groups that a command is for. */
public sealed interface Which {

    Which ALL = new All();

    record All() implements Which {}

    /** A room, the peer of a call, or a station that we monitor. */
    record Named(String name) implements Which {}

    /** What somebody has begun here: their announcement, or their monitor. */
    record Visitor(String name) implements Which {}

    /** {@code id} is a {@link GroupView#id}. */
    record One(long id) implements Which {}

    /** An empty name stands for all. */
    static Which named(String name) {
        return name.isEmpty() ? ALL : new Named(name);
    }
}
