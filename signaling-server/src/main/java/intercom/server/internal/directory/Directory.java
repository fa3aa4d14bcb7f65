package intercom.server.internal.directory;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the nodes of a server share. A name is held for as long as its node lives, with what its holder is doing, and a letter reaches whichever node
 * holds the name. Everything else, a call's state included, stays with the node that a client is connected to.
 *
 * <p>Methods are for the server's one routing thread unless they say otherwise. They may wait for a store, but only
 * briefly, and never while it is known to be down.
 */
public interface Directory extends AutoCloseable {
    /** Told on the routing thread, and never from inside one of the directory's methods. */
    interface Listener {
        /** A letter has come for the name with this key. Those from one sender keep their order. */
        void deliver(Party from, String toKey, Letter letter);

        /** A claim has replaced this holder. */
        void replaced(Party holder);

        /** This node was cut off for so long that the name went to somebody else. */
        void lapsed(Party holder);
    }

    /** Comes before everything else. */
    void open(Listener listener);

    /** Whether new work can begin. For any thread. */
    boolean isAvailable();

    /**
     * Gives the claimant its name, in one atomic step, if that is free or is still held exactly as {@code replacing}.
     *
     * @return whoever holds the name or has it reserved instead; empty on success
     */
    Optional<Holder> claim(Holder claimant, @Nullable Holder replacing) throws DirectoryDownException;

    /** Frees the name if this party still holds it. One that was {@code lost} may stay reserved for its owner. */
    void release(Party holder, boolean lost);

    /** Shows every node what the holder is doing. After an outage it is shown again. */
    void show(Party holder, Activity activity);

    /**
     * Shows an activity with a new seat in this room, in one atomic step, unless somebody has entered that room since {@link #names}
     * was last called.
     *
     * @return whether it did
     */
    boolean enter(Party holder, Activity activity, String roomKey) throws DirectoryDownException;

    /** Returns whether a node took the letter. It comes at most once, and an outage may lose it. */
    boolean send(Party from, String toKey, Letter letter);

    /** Who is online now, or was when the directory was last available. */
    NameList names();

    /** The other node that has this tag. For any thread; it never waits. */
    Optional<ServerNode> node(String tag);

    /** Whether a node without channels shares the directory. It sees only the first seat of each holder. */
    boolean hasOlderNode();

    /** Call a few times a second. */
    void tick();

    /** Gives up this node's names as lost. */
    @Override
    void close();
}
