package intercom.net.internal.calling;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.Ability;
import intercom.net.CallState;
import intercom.net.CallState.Direction;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Remark;
import intercom.net.internal.group.Stance;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Handshake;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.Purpose;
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

    /** Whoever monitors a station must know within five seconds that it is lost. */
    private static final long SILENCE_OF_STATION_NANOS = SECONDS.toNanos(3);

    /** A live peer is heard at least twice a second, so a hang-up after this long is that of a call already lost. */
    private static final long OUTAGE_NANOS = SECONDS.toNanos(2);

    private final CallEnvironment world;
    private final CallTerms terms;
    private final String id;
    private final Direction direction;
    private final Handshake handshake;
    /** Null for a call that we placed. */
    private final ServerMessage.@Nullable Incoming offer;

    private final Permit permit;
    private final CallListeners listeners;

    private String peer;
    private Phase phase;
    private CallState state = new CallState.Idle();
    private @Nullable Ending ending;
    private boolean inOutage;

    private CallMachine(
            CallEnvironment world,
            CallListener listener,
            String peer,
            CallTerms terms,
            ServerMessage.@Nullable Incoming offer,
            Phase phase,
            long nowNanos) {
        this.world = world;
        listeners = new CallListeners(listener, nowNanos);
        this.terms = terms;
        this.peer = peer;
        this.offer = offer;
        this.phase = phase;
        id = terms.id();

        direction = phase instanceof Phase.Identifying identifying && !identifying.wanted()
                ? Direction.INCOMING
                : Direction.OUTGOING;
        handshake = offer == null ? Handshake.caller(world.identity()) : Handshake.callee(world.identity());
        permit = new Permit(() -> world.later(this::obeyPermit));
    }

    /** It does nothing until {@link #dial}. */
    static CallMachine to(CallEnvironment world, CallListener listener, String peer, CallTerms terms, long nowNanos) {
        return new CallMachine(world, listener, peer, terms, null, new Phase.Dialling(nowNanos + RING_NANOS), nowNanos);
    }

    /** It does nothing until {@link #answer}. If it is {@code wanted}, as when we were calling that peer, it never rings. */
    static CallMachine from(
            CallEnvironment world,
            CallListener listener,
            ServerMessage.Incoming offer,
            CallTerms terms,
            boolean wanted,
            long nowNanos) {
        return new CallMachine(
                world,
                listener,
                offer.from(),
                terms,
                offer,
                new Phase.Identifying(nowNanos + IDENTIFY_NANOS, wanted),
                nowNanos);
    }

    /** {@code leg} and {@code invitation} are as in {@link ClientMessage.Call}. */
    void dial(boolean leg, @Nullable String invitation) {
        world.send(new ClientMessage.Call(peer, id, encode(handshake.open()), leg, invitation, terms.purpose()));
        publish(new CallState.Dialling(peer, false));
    }

    void answer(long nowNanos) {
        String opening = requireNonNull(offer).data();
        if (opening == null) {
            identified((Phase.Identifying) phase, nowNanos);
        } else {
            shakeHands(opening, nowNanos);
        }
    }

    String peer() {
        return peer;
    }

    /** The last that was published. */
    CallState state() {
        return state;
    }

    CallTerms terms() {
        return terms;
    }

    /** Also when two calls crossed, this holds at one end only. */
    boolean wasPlacedHere() {
        return offer == null;
    }

    CallListeners listeners() {
        return listeners;
    }

    GroupState.PeerState view(String name, boolean invited) {
        return new GroupState.PeerState(
                name, state, Optional.ofNullable(peerKey()), permit, invited, listeners.stance());
    }

    /** An older peer is told nothing. */
    void tell(Stance stance, long nowNanos) {
        newerLink().ifPresent(link -> link.sendState(new ControlMessage.Stands(stance).write(), nowNanos));
    }

    void tell(Remark remark, long nowNanos) {
        newerLink().ifPresent(link -> link.sendControl(new ControlMessage.Remarks(remark).write(), nowNanos));
    }

    private Optional<SecureLink> newerLink() {
        return link().filter(link -> link.bothCan(Ability.CHANNELS));
    }

    Permit permit() {
        return permit;
    }

    Optional<Ending> ending() {
        return Optional.ofNullable(ending);
    }

    /** Present while the call is connected. */
    Optional<SecureLink> link() {
        return phase instanceof Phase.Connected connected ? Optional.of(connected.link()) : Optional.empty();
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
        inOutage = link().filter(link -> nowNanos - link.heardNanos() > OUTAGE_NANOS)
                .isPresent();
        if (phase instanceof Phase.Limited limited && nowNanos - limited.deadlineNanos() >= 0) {
            end(
                    phase instanceof Phase.Dialling
                            ? Ending.by(Outcome.NO_ANSWER, peer)
                            : isUnanswered() ? Ending.missed(peer) : cutOff(EndReason.NO_PATH, MessageCode.NO_PATH));
        } else if (phase instanceof Phase.Connected connected && fellSilent(connected, nowNanos)) {
            end(cutOff(EndReason.PEER_GONE, MessageCode.PEER_SILENT));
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
        finish(Ending.declined(how, peer));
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
            end(
                    phase instanceof Phase.Dialling
                            ? Ending.of(EndReason.CANCELLED, MessageCode.CANCELLED, peer)
                            : Ending.HUNG_UP);
        }
    }

    /** Gives way, without a word to the user, to the call that the same peer placed at the same moment. */
    void withdraw() {
        world.send(new ClientMessage.HangUp(id));
        phase = new Phase.Over();
    }

    void serverLost() {
        if (!(phase instanceof Phase.Linked) || phase instanceof Phase.Unjudged) {
            finish(isUnanswered() ? Ending.missed(peer) : Ending.offline(peer));
        }
    }

    /** Tells a server that has forgotten this call about it, so that we count as busy and have a relay again. */
    void resume() {
        world.send(new ClientMessage.Resume(id, peer, terms.purpose()));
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
            handshake.session().ifPresent(permit::proven);
            if (terms.pinned() != null && peerKey() != null && !terms.pinned().equals(peerKey())) {
                permit.decide(Permit.Verdict.REFUSED_CHANGED_KEY);
                obeyPermit(nowNanos);
            } else if (phase instanceof Phase.Identifying identifying
                    && handshake.session().isPresent()) {
                identified(identifying, nowNanos);
            } else if (handshake.session().isPresent()) {
                listeners.changed(); // So that the verdict is ready when the peer accepts.
            }
        } catch (GeneralSecurityException e) {
            end(Ending.of(EndReason.FAILED, MessageCode.NO_ENCRYPTION, peer));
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
            end(Ending.of(EndReason.FAILED, MessageCode.NO_ENCRYPTION, peer));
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
            openLink(accepted, ticket, nowNanos);
        } else if (phase instanceof Phase.Unjudged unjudged) {
            phase = new Phase.Unjudged(unjudged.deadlineNanos(), unjudged.link(), ticket);
        } else if (phase instanceof Phase.Linked linked) {
            phase = phase instanceof Phase.Connected ? new Phase.Connected(linked.link(), true) : phase;
            linked.link().useServer(world.server().orElseThrow(), ticket, nowNanos);
        }
    }

    private void openLink(Phase.Accepted accepted, String ticket, long nowNanos) {
        try {
            SecureLink link = world.openLink(handshake.session().orElseThrow(), new LinkEvents(), nowNanos);
            phase = new Phase.Unjudged(accepted.deadlineNanos(), link, ticket);
            obeyPermit(nowNanos);
        } catch (IOException e) {
            end(Ending.of(EndReason.FAILED, MessageCode.NO_SOCKET, peer, String.valueOf(e.getMessage())));
        }
    }

    private void obeyPermit(long nowNanos) {
        Permit.Verdict verdict = permit.verdict();
        if (verdict.refuses() && !isOver()) {
            world.send(isUnanswered() ? new ClientMessage.Decline(id, Outcome.DECLINED) : new ClientMessage.HangUp(id));
            finish(Ending.refused(permit, peer, requireNonNull(peerKey())));
        } else if (verdict != Permit.Verdict.UNDECIDED && phase instanceof Phase.Unjudged unjudged) {
            phase = new Phase.Searching(unjudged.deadlineNanos(), unjudged.link());
            unjudged.link().useServer(world.server().orElseThrow(), unjudged.ticket(), nowNanos);
        }
    }

    private Ending cutOff(EndReason reason, MessageCode code) {
        Optional<Message> tunnel =
                phase instanceof Phase.Linked linked ? linked.link().tunnelProblem() : Optional.empty();
        Message plain = code.with(peer);
        return new Ending(
                reason,
                tunnel.map(why -> MessageCode.RELAY_REFUSED.with(plain.text(), why.text()))
                        .orElse(plain));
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

    private boolean fellSilent(Phase.Connected call, long nowNanos) {
        long usualNanos = call.peerOnServer() ? SILENCE_NANOS : SILENCE_OF_ABSENT_PEER_NANOS;
        boolean monitors = terms.purpose() == Purpose.MONITOR && wasPlacedHere();
        return nowNanos - call.link().heardNanos() > (monitors ? SILENCE_OF_STATION_NANOS : usualNanos);
    }

    private void endedByServer(Outcome outcome) {
        if (outcome == Outcome.GONE && phase instanceof Phase.Connected connected) {
            phase = new Phase.Connected(connected.link(), false);
            resume();
        } else {
            boolean tooOld = outcome == Outcome.NEEDS_UPDATE && terms.purpose() != null;
            Ending cause = tooOld
                    ? Ending.of(EndReason.FAILED, MessageCode.PEER_TOO_OLD, peer)
                    : Ending.by(outcome, peer).showingCode(permit);
            finish(isUnanswered() ? Ending.missed(peer) : cause);
        }
    }

    private void end(Ending ending) {
        world.send(new ClientMessage.HangUp(id));
        finish(ending);
    }

    private void finish(Ending cause) {
        if (phase instanceof Phase.Linked linked) {
            linked.link().close();
        }
        phase = new Phase.Over();
        ending = inOutage && !cause.isFailure() ? Ending.of(cause.reason(), MessageCode.ENDED_IN_OUTAGE, peer) : cause;
        publish(ending.state(peer, direction));
    }

    private void publish(CallState next) {
        state = next;
        listeners.changed();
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
            whileLinked(nowNanos -> end(Ending.by(Outcome.HANGUP, peer)));
        }

        @Override
        public boolean admitsPeer() {
            return permit.isGranted();
        }

        @Override
        public void received(byte[] message) {
            whileLinked(nowNanos -> ControlMessage.read(message)
                    .flatMap(read -> listeners.receive(read, nowNanos))
                    .ifPresent(remark -> world.publish(new NetworkEvent.Remarked(peer, permit, remark))));
        }

        @Override
        public void controlOverflowed() {
            whileLinked(nowNanos -> end(cutOff(EndReason.PEER_GONE, MessageCode.PEER_SILENT)));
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
