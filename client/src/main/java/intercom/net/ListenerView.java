package intercom.net;

import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.RoomKey;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells an {@link Exchange.Listener} of a line's events, in the terms of one call or one room and a second caller. */
final class ListenerView implements Consumer<NetworkEvent> {
    private static final long NO_GROUP = -1;

    private final Exchange.Listener listener;
    private volatile CallState call = new CallState.Idle();
    private @Nullable RoomState room;
    private long callId = NO_GROUP;
    private long waitingId = NO_GROUP;

    ListenerView(Exchange.Listener listener) {
        this.listener = listener;
    }

    /** The last that the listener was told. Any thread may ask. */
    CallState call() {
        return call;
    }

    @Override
    public void accept(NetworkEvent event) {
        if (event instanceof NetworkEvent.Connection connection) {
            listener.connection(connection.state());
        } else if (event instanceof NetworkEvent.Listing listing) {
            listener.roster(listing.roster());
        } else if (event instanceof NetworkEvent.AskedIntoRoom asked) {
            listener.askedIntoRoom(asked.call());
        } else if (event instanceof NetworkEvent.TurnedAway turnedAway) {
            listener.turnedAway(turnedAway.caller());
        } else if (event instanceof NetworkEvent.Setback setback) {
            listener.couldNotAdd(setback.why().text());
        } else if (event instanceof GroupState group) {
            show(group);
            // The listener judges peers by hanging up on them.
            group.peers().stream()
                    .filter(peer -> peer.key().isPresent())
                    .forEach(peer -> peer.permit().decide(Permit.Verdict.ADMITTED));
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two calls in a row may have equal states.
    private void show(GroupState group) {
        CallState first = group.peers().isEmpty()
                ? new CallState.Idle()
                : group.peers().get(0).call();
        if (group.waiting() || group.id() == waitingId) {
            waitingId = group.waiting() ? group.id() : NO_GROUP;
            listener.waiting(group.waiting() ? first : new CallState.Idle());
        }
        if (group.room().isPresent()) {
            showRoom(group, group.room().get());
        } else if (!group.waiting() && first != call) {
            callId = group.id();
            showCall(first);
        }
    }

    /** The room comes first, so that a listener has taken the leg over when it hears that the line is idle. */
    private void showRoom(GroupState group, GroupState.Stay stay) {
        List<RoomState.RoomPeer> peers = group.peers().stream()
                .map(peer -> new RoomState.RoomPeer(peer.name(), peer.call(), peer.invited()))
                .toList();
        RoomKey key = stay.key();
        RoomState next = new RoomState(
                key.name(),
                stay.stage(),
                !key.unlisted(),
                key.locked(),
                stay.grewFromCall(),
                peers,
                group.roomMessage());
        if (!next.equals(room) || group.isOver()) {
            room = next;
            listener.room(next);
        }
        if (group.id() == callId) {
            callId = NO_GROUP;
            showCall(new CallState.Idle());
        }
    }

    private void showCall(CallState next) {
        call = next;
        listener.call(next);
    }
}
