package intercom.net.internal.calling;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** A group as its {@link CallLine} drives it. */
interface LineGroup {

    /** Groups of every line draw from this, so that an id never comes twice. */
    AtomicLong IDS = new AtomicLong();

    long id();

    boolean isOver();

    /** A copy, as whatever is done to a leg may end others. */
    Stream<CallMachine> legs();

    void hangUp();

    /** Whether the server that we have now can be reminded of this group's legs. */
    boolean resumesLegs();

    default void serverFound(long nowNanos) {}

    default void serverLost() {}

    void tick(long nowNanos);
}
