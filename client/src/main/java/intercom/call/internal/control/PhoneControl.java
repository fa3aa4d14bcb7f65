package intercom.call.internal.control;

import intercom.call.PhoneState;
import intercom.internal.message.Message;
import intercom.settings.Routines;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A phone as our own faces use it. Any thread may, and nothing blocks. */
public interface PhoneControl {
    /**
     * A phone after one change.
     *
     * @param groups a group that has ended is in one snapshot, and then gone
     * @param news what has happened to them since the last snapshot, with text and call lights, which nothing else keeps
     */
    record Snapshot(PhoneState state, List<GroupView> groups, Asides asides, List<Message> news) {}

    /** Commands begin in the order given. One that follows the result of another also sees its effect. */
    CompletableFuture<Result> submit(Command command);

    /** For a command whose result nobody waits for. */
    default void send(Command command) {
        var unused = submit(command);
    }

    /** Like a meter it moves all the time, so it is asked for and not in a snapshot. Empty while no file is open. */
    Optional<PlayerState> player();

    /** Whether a microphone is open just now. Opening one takes a moment. */
    boolean hasMicrophone();

    Routines routines();

    /** Tells the listener, on the phone's thread, how things are now and after every change. It must not block. */
    void follow(Consumer<Snapshot> listener);
}
