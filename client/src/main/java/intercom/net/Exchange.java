package intercom.net;

import intercom.internal.message.Message;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.line.Line;
import intercom.secure.Identity;
import intercom.secure.PeerKey;
import intercom.signal.Names;
import intercom.signal.Outcome;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client's whole line to the world: it keeps a name registered and carries one call or one room at a time. Any thread may use the
 * verbs; none blocks but {@link #close()}, and one that does not fit the call's state does nothing.
 *
 * @deprecated Use {@code intercom.call.Phone}.
 */
@Deprecated(since = "3.0.0")
public final class Exchange implements AutoCloseable {
    /**
     * Who we are, and where.
     *
     * @param udpPort 0 for any free one; in a room, the seven after it are used as well
     * @param reachLan whether to look for peers beyond this machine although the server's address is loopback
     */
    public record Options(
            ServerAddress server,
            String name,
            @Nullable String password,
            Identity identity,
            int udpPort,
            boolean reachLan) {
        public Options {
            name = Names.clean(name);
            if (udpPort < 0 || udpPort > 65_535) {
                throw new IllegalArgumentException("The UDP port must be from 1 to 65535, or 0 for any.");
            }
        }
    }

    /** Told of each change in order, on the exchange's one thread, which it must not block. */
    public interface Listener {
        default void connection(ConnectionState state) {}

        default void roster(Roster roster) {}

        default void call(CallState state) {}

        /** Somebody called during another call and was told that we are busy. */
        default void turnedAway(String caller) {}

        /** A second caller: incoming, then ended, or idle once it is taken or rings as the only call. */
        default void waiting(CallState state) {}

        default void room(RoomState state) {}

        /** The peer wants the call to go on in a room. It does only after {@link Exchange#followIntoRoom}. */
        default void askedIntoRoom(CallState.Connected call) {}

        /** Somebody could not be added, or did not come. {@code why} is a sentence for the user. */
        default void couldNotAdd(String why) {}
    }

    private final Listener listener;
    private final ListenerView view;
    private final Line line;

    private Exchange(Options options, Listener listener) {
        this.listener = listener;
        view = new ListenerView(listener);
        line = new Line(options, view);
    }

    /** Starts connecting. Whatever goes wrong reaches the listener as a {@link ConnectionState}. */
    public static Exchange open(Options options, Listener listener) {
        Exchange exchange = new Exchange(options, listener);
        exchange.line.connect();
        return exchange;
    }

    /** Calling the peer that is ringing us accepts its call. */
    public void call(String peer) {
        line.execute((calls, nowNanos) -> calls.dial(peer, nowNanos));
    }

    /** Accepts the call for which the listener was given this very object, and never one that rings after it. */
    public void acceptCall(CallState.Incoming call) {
        line.execute((calls, nowNanos) -> calls.accept(call, nowNanos));
    }

    /** Declines that call only, like {@link #acceptCall}. */
    public void declineCall(CallState.Incoming call) {
        line.execute((calls, nowNanos) -> calls.decline(call, Outcome.DECLINED));
    }

    /** Declines that call only, like {@link #acceptCall}. */
    public void declineCallDoNotDisturb(CallState.Incoming call) {
        line.execute((calls, nowNanos) -> calls.decline(call, Outcome.DO_NOT_DISTURB));
    }

    /** Accepts the call that the listener was last told of. A decision that took time needs {@link #acceptCall}. */
    public void accept() {
        ifRinging(this::acceptCall);
    }

    public void decline() {
        ifRinging(this::declineCall);
    }

    public void declineDoNotDisturb() {
        ifRinging(this::declineCallDoNotDisturb);
    }

    /** From now on a second caller is announced as {@link Listener#waiting}, instead of being told that we are busy. */
    public void takeSecondCalls() {
        line.execute((calls, nowNanos) -> calls.takeSecondCalls());
    }

    /** Ends the present call or leaves the room, and accepts that waiting call; nothing happens if it has ended. */
    public void switchToCall(CallState.Incoming call) {
        line.execute((calls, nowNanos) -> calls.switchTo(call, nowNanos));
    }

    /** Accepts that waiting call into the room, or into the present call, which becomes a room. */
    public void addCaller(CallState.Incoming call) {
        line.execute((calls, nowNanos) -> calls.addCaller(call, nowNanos).ifPresent(this::couldNotAdd));
    }

    /** Rings somebody into the room, or into the present call, which becomes a room. */
    public void addPerson(String name) {
        line.execute((calls, nowNanos) -> calls.addPerson(name, nowNanos).ifPresent(this::couldNotAdd));
    }

    public void cancelInvitation(String name) {
        line.execute((calls, nowNanos) -> calls.cancelInvitation(name));
    }

    /** Ends the present call or leaves the present room first. */
    public void joinRoom(RoomRequest room) {
        line.execute((calls, nowNanos) -> calls.join(RoomKey.of(room), nowNanos));
    }

    /** Agrees to what {@link Listener#askedIntoRoom} told of. */
    public void followIntoRoom(CallState.Connected call) {
        line.execute((calls, nowNanos) -> calls.followIntoRoom(call, nowNanos));
    }

    /** Ends the leg to a member who has proven this key, and makes no other until they enter anew. */
    public void refuseMember(String name, PeerKey key) {
        line.execute((calls, nowNanos) -> calls.refuseMember(name, key));
    }

    /** Ends, cancels or declines the call, or leaves the room, whichever applies. */
    public void hangUp() {
        line.execute((calls, nowNanos) -> calls.hangUp());
    }

    /** Ends the call only if its peer has proven this key, so that a late decision spares the next caller. */
    public void hangUpOn(PeerKey peer) {
        line.execute((calls, nowNanos) -> calls.hangUpOn(peer));
    }

    /** Narrows the roster to the names that contain this text. */
    public void search(String text) {
        line.search(text);
    }

    /** Hangs up and leaves the server, waiting at most 1.5 s for both to get out. Not for a listener to call. */
    @Override
    public void close() {
        line.close();
    }

    private void ifRinging(Consumer<CallState.Incoming> verb) {
        if (view.call() instanceof CallState.Incoming ringing) {
            verb.accept(ringing);
        }
    }

    private void couldNotAdd(Message why) {
        listener.couldNotAdd(why.text());
    }
}
