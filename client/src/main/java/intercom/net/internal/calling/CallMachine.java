package intercom.net.internal.calling;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.net.CallState;
import intercom.net.CallState.Direction;
import intercom.net.EndReason;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Handshake;
import intercom.secure.PeerKey;
import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One call, from its first message to its end. All its state is one {@link Phase}, and no sound passes through it. */
final class CallMachine {
    /** The handshake is three messages through the server; this allows for a very slow one. */
    private static final long IDENTIFY_NANOS = SECONDS.toNanos(10);

    private static final long CONNECT_NANOS = SECONDS.toNanos(8);

    /** The server ends an unanswered call first; this is for one that fails to. */
    private static final long RING_NANOS = Protocol.RING_TIME.plusSeconds(5).toNanos();

    /** Sits out an outage of a few seconds, which redialling would take longer to mend. */
    private static final long SILENCE_NANOS = SECONDS.toNanos(8);

    /** A peer may only have lost the server, but silence from it is then more telling. */
    private static final long SILENCE_OF_ABSENT_PEER_NANOS = SECONDS.toNanos(4);

    private final Surroundings world;
    private final String id;
    private final Direction direction;
    private final Handshake handshake;
    /** Null for a call that we placed. */
    private final ServerMessage.@Nullable Incoming offer;

    private Audience audience;
    private String peer;
    private Phase phase;
    private CallState state = new CallState.Idle();
    private ClientMessage.@Nullable Enter roomKey;

    private CallMachine(
            Surroundings world, Audience audience, String peer, ServerMessage.@Nullable Incoming offer, Phase phase) {
        this.world = world;
        this.audience = audience;
        this.peer = peer;
        this.offer = offer;
        this.phase = phase;
        id = offer == null ? Secrets.token() : offer.id();
        direction = phase instanceof Phase.Identifying identifying && !identifying.wanted()
                ? Direction.INCOMING
                : Direction.OUTGOING;
        handshake = offer == null ? Handshake.caller(world.identity()) : Handshake.callee(world.identity());
    }

    /** {@code leg} and {@code invitation} are as in {@link ClientMessage.Call}. */
    static CallMachine dial(
            Surroundings world,
            Audience audience,
            String peer,
            boolean leg,
            @Nullable String invitation,
            long nowNanos) {
        CallMachine call = new CallMachine(world, audience, peer, null, new Phase.Dialling(nowNanos + RING_NANOS));
        world.send(new ClientMessage.Call(peer, call.id, encode(call.handshake.open()), leg, invitation));
        call.publish(new CallState.Dialling(peer, false));
        return call;
    }

    /** {@code mutual} says that we were calling the same peer, so the call needs no ringing. */
    static CallMachine answer(
            Surroundings world, Audience audience, ServerMessage.Incoming incoming, boolean mutual, long nowNanos) {
        Phase.Identifying identifying = new Phase.Identifying(nowNanos + IDENTIFY_NANOS, mutual);
        CallMachine call = new CallMachine(world, audience, incoming.from(), incoming, identifying);
        if (incoming.data() == null) {
            call.identified(identifying, nowNanos);
        } else {
            call.shakeHands(incoming.data(), nowNanos);
        }
        return call;
    }

    String peer() {
        return peer;
    }

    /** The last that was published. */
    CallState state() {
        return state;
    }

    void handTo(Audience next) {
        audience = next;
    }

    void askIntoRoom(ClientMessage.Enter key) {
        if (phase instanceof Phase.Connected connected) {
            connected.link().askIntoRoom(RoomKeys.write(key));
        }
    }

    /** The room that the peer has asked us into. */
    Optional<ClientMessage.Enter> roomKey() {
        return Optional.ofNullable(roomKey);
    }

    boolean isOver() {
        return phase instanceof Phase.Over;
    }

    boolean isDialling(String name) {
        return phase instanceof Phase.Dialling && Names.same(peer, name);
    }

    /** Whether this is an incoming call that we have not answered yet. */
    boolean isUnanswered() {
        return phase instanceof Phase.Identifying || phase instanceof Phase.Ringing;
    }

    @SuppressWarnings("ReferenceEquality") // An equal announcement may be of another call by the same person.
    boolean isRingingAs(CallState.Incoming announced) {
        return phase instanceof Phase.Ringing ringing && ringing.announced() == announced;
    }

    void receive(ServerMessage.AboutCall message, long nowNanos) {
        if (!message.id().equals(id)) {
            return;
        }
        if (message instanceof ServerMessage.Ringing ringing && phase instanceof Phase.Dialling) {
            // Keys are looked up by this name, so the server may spell it but not choose it.
            peer = Names.same(peer, ringing.peer()) ? ringing.peer() : peer;
            publish(new CallState.Dialling(peer, true));
        } else if (message instanceof ServerMessage.Signal signal) {
            receiveSignal(signal.data(), nowNanos);
        } else if (message instanceof ServerMessage.Accepted accepted) {
            useTicket(accepted.ticket(), nowNanos);
        } else if (message instanceof ServerMessage.Ended ended) {
            endedByServer(ended.reason());
        }
    }

    void tick(long nowNanos) {
        if (phase instanceof Phase.Limited limited && nowNanos - limited.deadlineNanos() >= 0) {
            end(
                    phase instanceof Phase.Dialling
                            ? Ending.of(Outcome.NO_ANSWER)
                            : isUnanswered() ? Ending.MISSED : Ending.NO_PATH);
        } else if (phase instanceof Phase.Connected connected && fellSilent(connected, nowNanos)) {
            end(Ending.SILENCE);
        } else if (phase instanceof Phase.Linked linked) {
            linked.link().tick(nowNanos);
        }
    }

    /** Only for a call that is unanswered. */
    void accept(long nowNanos) {
        world.send(new ClientMessage.Accept(id));
        startConnecting(nowNanos);
    }

    /** Only for a call that is unanswered. */
    void decline(Outcome how) {
        world.send(new ClientMessage.Decline(id, how));
        finish(Ending.declined(how));
    }

    /** The user dials while this call is unanswered: that accepts it if it is the same peer, or else turns it away. */
    void userDialled(String name, long nowNanos) {
        if (!Names.same(peer, name)) {
            decline(Outcome.BUSY);
        } else if (phase instanceof Phase.Identifying identifying) {
            phase = new Phase.Identifying(identifying.deadlineNanos(), true);
        } else {
            accept(nowNanos);
        }
    }

    void hangUp() {
        if (isUnanswered()) {
            decline(Outcome.DECLINED);
        } else {
            end(phase instanceof Phase.Dialling ? Ending.CANCELLED : Ending.HUNG_UP);
        }
    }

    /** Gives way, without a word to the user, to the call that the same peer placed at the same moment. */
    void withdraw() {
        world.send(new ClientMessage.HangUp(id));
        phase = new Phase.Over();
    }

    void serverLost() {
        if (!(phase instanceof Phase.Linked)) {
            finish(isUnanswered() ? Ending.MISSED : Ending.OFFLINE);
        }
    }

    /** Tells a server that has forgotten this call about it, so that we count as busy and have a relay again. */
    void resume() {
        world.send(new ClientMessage.Resume(id, peer));
    }

    private void receiveSignal(String data, long nowNanos) {
        if (phase instanceof Phase.Linked linked) {
            linked.link().receiveSignalled(decode(data), nowNanos);
        } else if (handshake.session().isEmpty() && !(phase instanceof Phase.Ringing)) {
            shakeHands(data, nowNanos);
        }
    }

    private void shakeHands(String data, long nowNanos) {
        try {
            handshake.advance(decode(data)).ifPresent(this::signal);
            if (phase instanceof Phase.Identifying identifying
                    && handshake.session().isPresent()) {
                identified(identifying, nowNanos);
            }
        } catch (GeneralSecurityException e) {
            end(Ending.NO_ENCRYPTION);
        }
    }

    private void identified(Phase.Identifying identifying, long nowNanos) {
        if (identifying.wanted()) {
            accept(nowNanos);
        } else {
            Optional<String> invitation =
                    Optional.ofNullable(requireNonNull(offer).invitation());
            boolean canBeAdded = offer.rooms() && invitation.isEmpty();
            CallState.Incoming announced = new CallState.Incoming(peer, peerKey(), invitation, canBeAdded);
            phase = new Phase.Ringing(nowNanos + RING_NANOS, announced);
            publish(announced);
        }
    }

    private void startConnecting(long nowNanos) {
        PeerKey key = peerKey();
        if (key == null) {
            end(Ending.NO_ENCRYPTION);
        } else {
            phase = new Phase.Accepted(nowNanos + CONNECT_NANOS);
            publish(new CallState.Connecting(peer, direction, key));
        }
    }

    /** A ticket for a call that we have not accepted is ignored: the server cannot answer for us. */
    private void useTicket(String ticket, long nowNanos) {
        if (phase instanceof Phase.Dialling) {
            startConnecting(nowNanos);
        }
        if (phase instanceof Phase.Accepted accepted) {
            search(accepted, nowNanos);
        } else if (phase instanceof Phase.Connected connected) {
            phase = new Phase.Connected(connected.link(), true);
        }
        if (phase instanceof Phase.Linked linked) {
            linked.link().useServer(world.server().orElseThrow(), ticket, nowNanos);
        }
    }

    private void search(Phase.Accepted accepted, long nowNanos) {
        try {
            SecureLink link = world.openLink(handshake.session().orElseThrow(), new LinkEvents(), nowNanos);
            phase = new Phase.Searching(accepted.deadlineNanos(), link);
        } catch (IOException e) {
            end(new Ending(EndReason.FAILED, "Cannot connect to %s. " + e.getMessage()));
        }
    }

    private void pathFound(long nowNanos) {
        if (phase instanceof Phase.Searching searching) {
            phase = new Phase.Connected(searching.link(), true);
            Handshake.Session session = handshake.session().orElseThrow();
            Duration setup = Duration.ofNanos(nowNanos - (searching.deadlineNanos() - CONNECT_NANOS));
            publish(new CallState.Connected(
                    peer, direction, session.peerKey(), session.safetyCode(), searching.link(), setup));
        }
    }

    private static boolean fellSilent(Phase.Connected call, long nowNanos) {
        return nowNanos - call.link().heardNanos()
                > (call.peerOnServer() ? SILENCE_NANOS : SILENCE_OF_ABSENT_PEER_NANOS);
    }

    private void endedByServer(Outcome outcome) {
        if (outcome == Outcome.GONE && phase instanceof Phase.Connected connected) {
            phase = new Phase.Connected(connected.link(), false);
            resume();
        } else {
            finish(isUnanswered() ? Ending.MISSED : Ending.of(outcome));
        }
    }

    private void end(Ending ending) {
        world.send(new ClientMessage.HangUp(id));
        finish(ending);
    }

    private void finish(Ending ending) {
        if (phase instanceof Phase.Linked linked) {
            linked.link().close();
        }
        phase = new Phase.Over();
        publish(ending.state(peer, direction));
    }

    private void publish(CallState next) {
        state = next;
        audience.publish(next);
    }

    private void signal(byte[] data) {
        world.send(new ClientMessage.Signal(id, encode(data)));
    }

    @Nullable
    PeerKey peerKey() {
        return handshake.session().map(Handshake.Session::peerKey).orElse(null);
    }

    private static String encode(byte[] data) {
        return Base64.getEncoder().encodeToString(data);
    }

    private static byte[] decode(String data) {
        try {
            return Base64.getDecoder().decode(data);
        } catch (IllegalArgumentException notBase64) {
            return new byte[0]; // Fails where any other nonsense would.
        }
    }

    /** Brings the link's news over from the port's thread. */
    private final class LinkEvents implements SecureLink.Owner {
        @Override
        public void signal(byte[] datagram) {
            whileLinked(nowNanos -> CallMachine.this.signal(datagram));
        }

        @Override
        public void connected() {
            whileLinked(CallMachine.this::pathFound);
        }

        @Override
        public void peerHungUp() {
            whileLinked(nowNanos -> end(Ending.of(Outcome.HANGUP)));
        }

        @Override
        public void askedIntoRoom(byte[] key) {
            whileLinked(nowNanos -> {
                roomKey = RoomKeys.read(key).orElse(null);
                if (roomKey != null && state instanceof CallState.Connected call) {
                    audience.askedIntoRoom(call);
                }
            });
        }

        private void whileLinked(LongConsumer event) {
            world.later(nowNanos -> {
                if (phase instanceof Phase.Linked) {
                    event.accept(nowNanos);
                }
            });
        }
    }
}
