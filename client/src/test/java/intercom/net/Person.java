package intercom.net;

import intercom.secure.Identity;

/** An exchange and everything that it reports. */
final class Person implements Exchange.Listener {
    final Events<ConnectionState> connection = new Events<>();
    final Events<CallState> calls = new Events<>();
    final Events<Roster> rosters = new Events<>();
    final Events<String> turnedAway = new Events<>();
    final Events<CallState> waiting = new Events<>();
    final Events<RoomState> rooms = new Events<>();
    final Events<String> notAdded = new Events<>();
    final Identity identity;
    final Exchange exchange;

    Person(Exchange.Options options) {
        identity = options.identity();
        exchange = Exchange.open(options, this);
    }

    Person online() {
        connection.await(ConnectionState.Online.class);
        return this;
    }

    CallState.Connected connected() {
        return calls.await(CallState.Connected.class);
    }

    CallState.Ended ended() {
        return calls.await(CallState.Ended.class);
    }

    ConnectionState.Failed failed() {
        return connection.await(ConnectionState.Failed.class);
    }

    String retrying() {
        return connection.await(ConnectionState.Retrying.class).message();
    }

    /** Calls, and waits until it rings there. */
    CallState.Incoming ring(Person callee, String name) {
        exchange.call(name);
        return callee.calls.await(CallState.Incoming.class);
    }

    @Override
    public void connection(ConnectionState state) {
        connection.add(state);
    }

    @Override
    public void roster(Roster roster) {
        rosters.add(roster);
    }

    @Override
    public void call(CallState state) {
        calls.add(state);
    }

    @Override
    public void turnedAway(String caller) {
        turnedAway.add(caller);
    }

    @Override
    public void waiting(CallState state) {
        waiting.add(state);
    }

    @Override
    public void room(RoomState state) {
        rooms.add(state);
    }

    @Override
    public void askedIntoRoom(CallState.Connected call) {
        exchange.followIntoRoom(call);
    }

    @Override
    public void couldNotAdd(String why) {
        notAdded.add(why);
    }
}
