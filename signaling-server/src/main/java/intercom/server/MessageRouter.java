package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Gives out names and routes each message. Its lock guards the directory and the calls too. */
final class MessageRouter {
    /** A restarted owner waits to see whether the name's holder is a live twin or its own dead connection. */
    private record Claim(Peer claimant, Peer holder, long framesHeard, long deadlineNanos) {}

    private final ServerOptions options;
    private final int udpPort;
    private final EventLog log;
    private final LongSupplier clock;
    private final Executor later;
    private final Directory directory = new Directory();
    private final Calls calls;
    private final Map<Connection, Peer> registered = new HashMap<>();
    private final Map<Connection, Claim> claims = new HashMap<>();

    MessageRouter(ServerOptions options, int udpPort, Relay relay, EventLog log, LongSupplier clock, Executor later) {
        this.options = options;
        this.udpPort = udpPort;
        this.log = log;
        this.clock = clock;
        this.later = later;
        this.calls = new Calls(directory, relay, log, clock);
    }

    void receive(Connection connection, String text) {
        try {
            route(connection, Protocol.readFromClient(text));
        } catch (ProtocolException e) {
            String why = String.valueOf(e.getMessage());
            if (e.refusal() == Refusal.VERSION) {
                refuse(connection, Refusal.VERSION, why);
            } else {
                connection.tell(new ServerMessage.Refused(e.refusal(), why));
            }
        }
    }

    /** The caller holds the connection's lock, and may be in the middle of one of our own methods. */
    void closed(Connection connection, String why) {
        later.execute(() -> remove(connection, why));
    }

    synchronized void tick() {
        List.copyOf(claims.values()).forEach(this::settle);
        calls.tick();
        directory.tick();
    }

    private synchronized void route(Connection connection, ClientMessage message) {
        Peer peer = registered.get(connection);
        if (!connection.isOpen()) {
            return;
        }
        if (message instanceof ClientMessage.ListNames list) {
            if (peer != null || checkPassword(connection, list.password())) {
                connection.extendDeadline();
                connection.tell(
                        directory.page(requireNonNullElse(list.query(), ""), requireNonNullElse(list.after(), "")));
            }
        } else if (peer != null) {
            serve(peer, message);
        } else if (message instanceof ClientMessage.Register request && !claims.containsKey(connection)) {
            register(connection, request);
        } else {
            connection.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "Register first, and wait for the reply."));
        }
    }

    private void serve(Peer peer, ClientMessage message) {
        if (message instanceof ClientMessage.Watch watch) {
            directory.watch(peer, requireNonNullElse(watch.query(), ""));
        } else if (message instanceof ClientMessage.Call call) {
            calls.place(peer, call);
        } else if (message instanceof ClientMessage.Accept accept) {
            calls.accept(peer, accept.id());
        } else if (message instanceof ClientMessage.Decline decline) {
            calls.decline(peer, decline.id(), decline.reason());
        } else if (message instanceof ClientMessage.HangUp hangUp) {
            calls.hangUp(peer, hangUp.id());
        } else if (message instanceof ClientMessage.Signal signal) {
            calls.forward(peer, signal);
        } else if (message instanceof ClientMessage.Resume resume) {
            calls.resume(peer, resume);
        } else {
            peer.tell(new ServerMessage.Refused(Refusal.BAD_MESSAGE, "This connection already has a name."));
        }
    }

    private void register(Connection connection, ClientMessage.Register request) {
        Optional<String> problem = Names.problem(request.name());
        if (problem.isPresent()) {
            refuse(connection, Refusal.BAD_NAME, problem.get());
        } else if (checkPassword(connection, request.password())) {
            int perMinute = options.callsPerMinute();
            claim(new Peer(connection, request, new TokenBucket(perMinute, perMinute / 60.0, clock.getAsLong())));
        }
    }

    private void claim(Peer claimant) {
        Peer holder = directory.find(claimant.name);
        if (holder == null) {
            admit(claimant);
        } else if (!holder.connection.isOpen() || sameSecret(holder.instance, claimant.instance)) {
            replace(holder, claimant);
        } else if (sameSecret(holder.owner, claimant.owner)) {
            long deadlineNanos = clock.getAsLong() + FixedLimits.TIME_TO_DEFEND_NAME.toNanos();
            claims.put(
                    claimant.connection, new Claim(claimant, holder, holder.connection.framesHeard(), deadlineNanos));
            holder.connection.sendPing();
        } else {
            refuseName(claimant);
        }
    }

    private void settle(Claim claim) {
        if (!claim.holder.connection.isOpen()) {
            claims.remove(claim.claimant.connection);
            claim(claim.claimant);
        } else if (claim.holder.connection.framesHeard() > claim.framesHeard) {
            claims.remove(claim.claimant.connection);
            refuseName(claim.claimant);
        } else if (clock.getAsLong() - claim.deadlineNanos > 0) {
            claims.remove(claim.claimant.connection);
            replace(claim.holder, claim.claimant);
        }
    }

    private void replace(Peer holder, Peer claimant) {
        holder.connection.refuse(Refusal.EVICTED, "The owner of this name has signed in from elsewhere.");
        remove(holder.connection, "replaced");
        admit(claimant);
    }

    private void admit(Peer peer) {
        registered.put(peer.connection, peer);
        directory.add(peer);
        peer.connection.keepAlive(FixedLimits.QUIET_WHEN_IDLE);
        log.write("registered", peer.name, peer.connection.address().getHostAddress());
        peer.tell(new ServerMessage.Registered(Protocol.VERSION, peer.name, udpPort));
    }

    private synchronized void remove(Connection connection, String why) {
        claims.remove(connection);
        Peer peer = registered.remove(connection);
        if (peer != null) {
            log.write("left", peer.name, why);
            directory.remove(peer);
            calls.leave(peer);
        }
    }

    private boolean checkPassword(Connection connection, @Nullable String offered) {
        boolean right = options.password() == null || sameSecret(offered, options.password());
        if (!right) {
            refuse(connection, Refusal.PASSWORD, "The password is missing or wrong.");
        }
        return right;
    }

    private void refuseName(Peer claimant) {
        refuse(claimant.connection, Refusal.NAME_TAKEN, "The name " + claimant.name + " is taken; choose another.");
    }

    private void refuse(Connection connection, Refusal code, String why) {
        log.write("refused", connection.address().getHostAddress(), code);
        connection.refuse(code, why);
    }

    private static boolean sameSecret(@Nullable String one, @Nullable String other) {
        return one != null && other != null && MessageDigest.isEqual(composed(one), composed(other));
    }

    private static byte[] composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8);
    }
}
