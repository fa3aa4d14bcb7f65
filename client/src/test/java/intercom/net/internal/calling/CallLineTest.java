package intercom.net.internal.calling;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.path.LocalPort;
import intercom.net.internal.path.RefusedTunnel;
import intercom.net.internal.path.Scope;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.signal.ClientMessage;
import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A line on a simulated clock, with a server and a caller that the test plays. */
class CallLineTest implements CallEnvironment, LocalPort {
    private static final String TICKET = "00".repeat(16);

    private final Identity identity = Identity.generate();
    private final CallLine line = new CallLine(this, 0);
    private final List<ClientMessage> sent = new ArrayList<>();
    private final List<CallState> states = new ArrayList<>();
    private SecureLink.Owner linkOwner;
    private SecureLink link;
    private GroupState group;
    private Permit permit;
    private int datagrams;
    private long nowNanos;

    @Test
    void anAnswerHoldsOnlyForTheCallThatItNames() throws Exception {
        Identity friend = Identity.generate();
        CallState.Incoming first = ring("1", "friend", friend);
        line.receive(new ServerMessage.Ended("1", Outcome.CANCELLED, ""), nowNanos);
        CallState.Incoming again = ring("2", "friend", friend);
        line.accept(first, nowNanos);
        line.decline(first, Outcome.DECLINED);
        assertThat(state()).isSameAs(again);

        line.receive(new ServerMessage.Ended("2", Outcome.CANCELLED, ""), nowNanos);
        CallState.Incoming stranger = ring("3", "stranger", Identity.generate());
        line.accept(again, nowNanos);
        assertThat(state()).isSameAs(stranger);
        assertThat(sent).noneMatch(ClientMessage.Accept.class::isInstance);

        line.accept(stranger, nowNanos);
        assertThat(sent).last().isEqualTo(new ClientMessage.Accept("3"));
    }

    @Test
    void theServerSpellsTheNameThatWasDialledButCannotReplaceIt() {
        line.dial("ann", nowNanos);
        String id = ((ClientMessage.Call) sent.get(0)).id();

        line.receive(new ServerMessage.Ringing(id, "Ann"), nowNanos);
        line.receive(new ServerMessage.Ringing(id, "Anne"), nowNanos);

        assertThat(state()).isEqualTo(new CallState.Dialling("Ann", true));
    }

    @Test
    void diallingEndsByItselfIfTheServerNeverEndsIt() {
        line.dial("ann", nowNanos);
        assertEndsAfter(50, EndReason.NO_ANSWER);
    }

    @Test
    void aCallerWhoNeverProvesAKeyIsMissed() {
        line.receive(
                new ServerMessage.Incoming(
                        "1", "ann", encode(Handshake.caller(identity).open())),
                nowNanos);
        assertEndsAfter(10, EndReason.MISSED);
    }

    @Test
    void ringingEndsByItself() throws Exception {
        ring("1", "ann", Identity.generate());
        assertEndsAfter(50, EndReason.MISSED);
    }

    @Test
    void theSearchForAPathCountsFromAccepting() throws Exception {
        line.accept(ring("1", "ann", Identity.generate()), nowNanos);
        nowNanos += SECONDS.toNanos(3);
        line.receive(new ServerMessage.Accepted("1", TICKET), nowNanos);
        assertEndsAfter(5, EndReason.NO_PATH);
    }

    @Test
    void aSilentPeerIsGone() throws Exception {
        connect();
        line.serverLost();
        assertEndsAfter(8, EndReason.PEER_GONE);
    }

    @Test
    void aSilentPeerWhoLeftTheServerIsGoneSooner() throws Exception {
        connect();
        line.receive(new ServerMessage.Ended("1", Outcome.GONE, ""), nowNanos);
        assertThat(sent).last().isEqualTo(new ClientMessage.Resume("1", "ann"));
        assertEndsAfter(4, EndReason.PEER_GONE);
    }

    @ParameterizedTest
    @CsvSource({"1900, false", "2100, true"})
    void aHangUpIsAFailureIfThePeerHadLongBeenSilent(int silentMillis, boolean failure) throws Exception {
        connect();
        line.tick(nowNanos + MILLISECONDS.toNanos(silentMillis));
        line.hangUp();
        assertThat(((CallState.Ended) state()).reason()).isEqualTo(EndReason.HUNG_UP);
        assertThat(group.end().orElseThrow().isFailure()).isEqualTo(failure);
    }

    @Test
    void noDatagramLeavesBeforeTheVerdictOrAfterARefusal() throws Exception {
        line.accept(ring("1", "ann", Identity.generate()), nowNanos);
        line.receive(new ServerMessage.Accepted("1", TICKET), nowNanos);
        line.tick(SECONDS.toNanos(1));
        permit.decide(Permit.Verdict.REFUSED_STRANGER);
        permit.decide(Permit.Verdict.ADMITTED);
        assertThat(((CallState.Ended) state()).reason()).isEqualTo(EndReason.NOT_ALLOWED);
        assertThat(sent).last().isEqualTo(new ClientMessage.HangUp("1"));
        assertThat(permit.isGranted()).isFalse();
        assertThat(datagrams).isZero();
    }

    @Test
    void aCallWithNoPathSaysWhyItsTunnelWasRefused() throws Exception {
        line.accept(ring("1", "ann", Identity.generate()), nowNanos);
        permit.decide(Permit.Verdict.ADMITTED);
        line.receive(new ServerMessage.Accepted("1", TICKET), nowNanos);
        link.fallBackOn(receiver -> Optional.of(new RefusedTunnel()));
        while (line.isBusy()) {
            nowNanos += MILLISECONDS.toNanos(50);
            line.tick(nowNanos);
        }
        assertThat(((CallState.Ended) state()).message())
                .contains("No path to ann", "over TCP: The server at there is full");
    }

    private void connect() throws GeneralSecurityException {
        line.accept(ring("1", "ann", Identity.generate()), nowNanos);
        permit.decide(Permit.Verdict.ADMITTED);
        nowNanos += MILLISECONDS.toNanos(70);
        line.receive(new ServerMessage.Accepted("1", TICKET), nowNanos);
        linkOwner.connected();
        assertThat(((CallState.Connected) state()).setup()).hasMillis(70);
    }

    private void assertEndsAfter(int seconds, EndReason reason) {
        line.tick(nowNanos + SECONDS.toNanos(seconds) - 1);
        assertThat(line.isBusy()).isTrue();
        line.tick(nowNanos + SECONDS.toNanos(seconds) + 1);
        assertThat(((CallState.Ended) state()).reason()).isEqualTo(reason);
        assertThat(sent).last().isInstanceOf(ClientMessage.HangUp.class);
    }

    private CallState.Incoming ring(String id, String name, Identity caller) throws GeneralSecurityException {
        Handshake handshake = Handshake.caller(caller);
        line.receive(new ServerMessage.Incoming(id, name, encode(handshake.open())), nowNanos);
        byte[] reply = Base64.getDecoder().decode(((ClientMessage.Signal) sent.get(sent.size() - 1)).data());
        line.receive(
                new ServerMessage.Signal(id, encode(handshake.advance(reply).orElseThrow())), nowNanos);
        return (CallState.Incoming) state();
    }

    private CallState state() {
        return states.get(states.size() - 1);
    }

    private static String encode(byte[] data) {
        return Base64.getEncoder().encodeToString(data);
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public Optional<InetSocketAddress> server() {
        return Optional.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 1));
    }

    @Override
    public void send(ClientMessage message) {
        sent.add(message);
    }

    @Override
    public void send(byte[] datagram, int length, InetSocketAddress target) {
        datagrams++;
    }

    @Override
    public void publish(NetworkEvent event) {
        group = (GroupState) event;
        GroupState.PeerState peer = group.peers().get(0);
        states.add(peer.call());
        permit = peer.permit();
    }

    @Override
    public String name() {
        return "me";
    }

    @Override
    public int serverRevision() {
        return 1;
    }

    @Override
    public SecureLink openLink(Handshake.Session session, SecureLink.Owner owner, long atNanos) {
        linkOwner = owner;
        link = new SecureLink(session, this, Scope.THIS_MACHINE, owner, atNanos);
        return link;
    }

    @Override
    public void later(LongConsumer event) {
        event.accept(nowNanos);
    }

    @Override
    public void execute(Runnable task) {
        task.run();
    }

    @Override
    public void findAddresses(Scope scope, Consumer<List<InetSocketAddress>> then) {}
}
