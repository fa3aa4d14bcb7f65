package intercom.server.internal.routing;

import static java.util.Objects.requireNonNullElse;

import intercom.server.ServerOptions;
import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.DirectoryDownException;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.Party;
import intercom.server.internal.gateway.Connection;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.relay.Relay;
import intercom.server.internal.report.EventLog;
import intercom.server.internal.report.Metrics;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;

/** Hands each message from a client, and each letter from the directory, to the part that deals with it. */
public final class MessageRouter implements Directory.Listener {
    private final ServerOptions options;
    private final int udpPort;
    private final Directory directory;
    private final Executor loop;
    private final Semaphore queuePlaces = new Semaphore(FixedLimits.WAITING_MESSAGES);
    private final EventLog log;
    private final Metrics metrics;
    private final LongSupplier clock;
    private final Doorkeeper door;
    private final Registrar registrar;
    private final Presence presence;
    private final Rooms rooms;
    private final Calls calls;
    private final Resumptions resumptions;

    /** {@code udpPort} is the one that clients are told to send to. */
    public MessageRouter(
            ServerOptions options,
            int udpPort,
            Directory directory,
            Relay relay,
            Executor loop,
            EventLog log,
            Metrics metrics,
            LongSupplier clock) {
        this.options = options;
        this.udpPort = udpPort;
        this.directory = directory;
        this.loop = loop;
        this.log = log;
        this.metrics = metrics;
        this.clock = clock;
        door = new Doorkeeper(options.password(), log, clock);
        registrar = new Registrar(directory, door, new Arrivals(), clock);
        presence = new Presence(directory);
        rooms = new Rooms(directory, log, metrics, clock);
        calls = new Calls(directory, new CallHalves(directory, relay, log, metrics), rooms, clock);
        resumptions = new Resumptions(directory, calls, clock);
    }

    /** For the gateway's threads. */
    public void receive(Connection connection, String text) {
        try {
            ClientMessage message = Protocol.readFromClient(text);
            enqueue(() -> route(connection, message));
        } catch (ProtocolException e) {
            enqueue(() -> reject(connection, e));
        }
    }

    /** When too many messages are waiting so does the caller, and TCP then slows the senders. */
    private void enqueue(Runnable task) {
        try {
            queuePlaces.acquire();
            loop.execute(() -> {
                queuePlaces.release();
                task.run();
            });
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    /** For any thread. */
    public void closed(Connection connection, String why) {
        loop.execute(() -> registrar.remove(connection, why));
    }

    public void tick() {
        directory.tick();
        registrar.tick();
        calls.tick();
        resumptions.tick();
        rooms.tick();
        presence.tick();
    }

    @Override
    public void deliver(Party from, String toKey, Letter letter) {
        Peer peer = registrar.holding(toKey).orElse(null);
        if (peer == null) {
            calls.bounce(from, toKey, letter);
        } else if (letter instanceof Letter.Challenge) {
            registrar.challenge(peer);
        } else if (letter instanceof Letter.Resume resume) {
            resumptions.receive(peer, from, resume);
        } else if (letter instanceof Letter.Connect connect && resumptions.wants(peer, from, connect.id())) {
            resumptions.follow(peer, from, connect);
        } else if (letter instanceof Letter.OfCall ofCall) {
            calls.receive(peer, from, ofCall);
        }
    }

    @Override
    public void replaced(Party holder) {
        registrar.find(holder).ifPresent(registrar::evict);
    }

    /** Closes without blame, so that the client registers again and learns how things stand. */
    @Override
    public void lapsed(Party holder) {
        registrar.find(holder).ifPresent(peer -> {
            door.refuse(peer.connection, Refusal.UNAVAILABLE, "The server lost its hold on this name; register again.");
            registrar.remove(peer.connection, "lapsed");
        });
    }

    private void reject(Connection connection, ProtocolException error) {
        String why = String.valueOf(error.getMessage());
        if (error.refusal() == Refusal.VERSION) {
            door.refuse(connection, Refusal.VERSION, why);
        } else {
            connection.tell(new ServerMessage.Refused(error.refusal(), why));
        }
    }

    private void route(Connection connection, ClientMessage message) {
        Peer peer = registrar.on(connection).orElse(null);
        if (peer != null) {
            serve(peer, message); // Also if it has closed since: a hang-up is often its last word.
        } else if (!connection.isOpen()) {
            return;
        } else if (message instanceof ClientMessage.ListNames list) {
            listForVisitor(connection, list);
        } else if (message instanceof ClientMessage.Register request && !registrar.isWaiting(connection)) {
            register(connection, request);
        } else {
            connection.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "Register first, and wait for the reply."));
        }
    }

    private void serve(Peer peer, ClientMessage message) {
        if (message instanceof ClientMessage.ListNames list) {
            peer.tell(page(list));
        } else if (message instanceof ClientMessage.Watch watch) {
            presence.watch(peer, requireNonNullElse(watch.query(), ""));
        } else if (message instanceof ClientMessage.Call call && call.purpose() != null && !peer.party.channels()) {
            peer.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "Side calls need a newer version (revision 4)."));
        } else if (message instanceof ClientMessage.Call call) {
            resumptions.forget(peer, peer.hasRooms ? call.id() : null);
            calls.place(peer, call);
        } else if (message instanceof ClientMessage.Accept accept) {
            calls.accept(peer, accept.id());
        } else if (message instanceof ClientMessage.Decline decline) {
            calls.decline(peer, decline.id(), decline.reason());
        } else if (message instanceof ClientMessage.HangUp hangUp) {
            resumptions.forget(peer, peer.hasRooms ? hangUp.id() : null);
            calls.hangUp(peer, hangUp.id());
        } else if (message instanceof ClientMessage.Signal signal) {
            calls.forward(peer, signal);
        } else if (message instanceof ClientMessage.Resume resume) {
            resumptions.ask(peer, resume);
        } else if (message instanceof ClientMessage.Register) {
            peer.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "This connection already has a name."));
        } else if (!peer.hasRooms) {
            peer.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "Rooms need a newer version (revision 3)."));
        } else if (message instanceof ClientMessage.Enter enter) {
            rooms.enter(peer, enter);
        } else if (message instanceof ClientMessage.Leave leave) {
            rooms.leave(peer, leave.room());
        } else if (message instanceof ClientMessage.CallWaiting) {
            peer.takesSecondCalls = true;
        }
    }

    private void listForVisitor(Connection connection, ClientMessage.ListNames list) {
        connection.knows(list.revision());
        if (!directory.isAvailable()) {
            door.refuse(connection, Refusal.UNAVAILABLE, DirectoryDownException.SENTENCE);
        } else if (door.admits(connection, list.password())) {
            connection.extendDeadline();
            connection.tell(page(list));
        }
    }

    private ServerMessage page(ClientMessage.ListNames list) {
        return directory.names().page(requireNonNullElse(list.query(), ""), requireNonNullElse(list.after(), ""));
    }

    private void register(Connection connection, ClientMessage.Register request) {
        connection.knows(request.revision());
        Optional<String> problem = Names.problem(request.name());
        if (problem.isPresent()) {
            door.refuse(connection, Refusal.BAD_NAME, problem.get());
        } else if (door.admits(connection, request.password())) {
            registrar.register(new Peer(connection, request, options.callsPerMinute(), clock.getAsLong()));
        }
    }

    private final class Arrivals implements Registrar.Listener {
        @Override
        public void joined(Peer peer) {
            peer.connection.allow(peer.limits);
            peer.connection.keepAlive(FixedLimits.QUIET_WHEN_IDLE);
            log.write("registered", peer.party.name(), peer.connection.address().getHostAddress());
            metrics.add(Metrics.Series.PEERS, 1);
            peer.tell(new ServerMessage.Registered(Protocol.VERSION, peer.party.name(), udpPort, Protocol.REVISION));
        }

        @Override
        public void left(Peer peer, String why) {
            log.write("left", peer.party.name(), why);
            metrics.add(Metrics.Series.PEERS, -1);
            presence.leave(peer);
            resumptions.forget(peer, null);
            calls.leave(peer);
            rooms.leave(peer, null);
        }
    }
}
