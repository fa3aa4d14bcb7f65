package intercom.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import intercom.net.ConnectionState.Cause;
import intercom.net.internal.path.AddressList;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client does when the server, or a caller behind it, strays from the usual script. */
class UntrustedServerTest {
    private static final String ACCEPTED = "{'type':'accepted','id':'7','ticket':'" + "0".repeat(32) + "'}";

    private ScriptedServer server;
    private DatagramSocket udp;
    private Person bob;

    @BeforeEach
    void bobRegisters() throws Exception {
        server = new ScriptedServer();
        udp = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        bob = new Person(new Exchange.Options(server.address(), "Bob", null, Identity.generate(), 0, false));
        server.await("register");
        server.say("{'type':'registered','version':1,'name':'Bob','udpPort':" + udp.getLocalPort() + "}");
        bob.online();
    }

    @AfterEach
    void close() throws InterruptedException {
        bob.exchange.close();
        server.close();
        udp.close();
    }

    @Test
    void nothingIsRevealedBeforeTheUserAcceptsWhateverTheServerClaims() throws Exception {
        Handshake caller = Handshake.caller(Identity.generate());
        server.say("{'type':'incoming','id':'7','from':'Ann','data':'" + encode(caller.open()) + "'}");
        server.say("{'type':'signal','id':'7','data':'"
                + encode(caller.advance(nextSignal()).orElseThrow()) + "'}");
        server.say(ACCEPTED);
        server.say("{'type':'missed','from':'marker'}");
        bob.turnedAway.await(String.class);

        assertThat(bob.calls.all()).singleElement().isInstanceOf(CallState.Incoming.class);
        udp.setSoTimeout(200);
        assertThatExceptionOfType(SocketTimeoutException.class)
                .isThrownBy(() -> udp.receive(new DatagramPacket(new byte[1], 1)));
        bob.exchange.accept();
        assertThat(server.heard.await(String.class)).contains("accept");

        server.say(ACCEPTED);
        byte[] sealed = nextSignal();
        byte[] content = new byte[sealed.length];
        int length = caller.session().orElseThrow().opener().open(sealed, sealed.length, content);
        assertThat(AddressList.read(content, length))
                .isNotEmpty()
                .allMatch(own -> own.getAddress().isLoopbackAddress());
    }

    @Test
    void aCallerWithoutEncryptionRingsButNeverConnects() {
        server.say("{'type':'incoming','id':'7','from':'Ann'}");
        assertThat(bob.calls.await(CallState.Incoming.class).key()).isNull();
        bob.exchange.accept();
        assertThat(bob.ended().reason()).isEqualTo(EndReason.FAILED);
        server.await("hangup");
    }

    @Test
    void aBrokenHandshakeNeverRings() {
        server.say("{'type':'incoming','id':'7','from':'Ann','data':'not base64!'}");
        assertThat(bob.calls.await(CallState.class)).isInstanceOf(CallState.Ended.class);
    }

    @Test
    void nonsenseAndUnprintableNamesAreIgnored() {
        server.say("{'type':'from a later release'}");
        server.say("{'type':'incoming','id':'7','from':'a\\nb'}");
        server.say("{'type':'peers','query':'','names':['a\\nb','BOB','Cat'],'more':false,'online':3}");
        assertThat(bob.rosters.await(Roster.class).names()).containsExactly("Cat");
        assertThat(bob.calls.all()).isEmpty();
    }

    @Test
    void anEvictedClientSaysSoAndAsksForItsNameAgain() {
        server.say("{'type':'error','code':'evicted','message':''}");
        assertThat(bob.retrying()).contains("The name Bob was taken", "trying to get it back");
        server.await("register");
        server.say("{'type':'registered','version':1,'name':'Bob','udpPort':" + udp.getLocalPort() + "}");
        bob.online();
    }

    @Test
    void anotherVersionIsFinal() {
        server.say("{'type':'greeting','version':2}");
        assertThat(bob.failed().cause()).isEqualTo(Cause.VERSION);
    }

    @Test
    void anOversizedMessageCostsOnlyTheConnection() {
        server.say(" ".repeat(200_000));
        bob.retrying();
        server.await("register");
    }

    @Test
    void anUnknownReasonEndsTheCallAtOnce() throws Exception {
        bob.exchange.call("Ann");
        String id = ((ClientMessage.Call) Protocol.readFromClient(server.await("call"))).id();
        server.say("{'type':'ended','id':'" + id + "','reason':'on_holiday','message':'x'}");
        CallState.Ended end = bob.ended();
        assertThat(end.reason()).isEqualTo(EndReason.FAILED);
        assertThat(end.message()).contains("Ann", "a reason that this version does not know");
    }

    @Test
    void anUnknownErrorLeavesAnOpenConnectionAlone() {
        server.say("{'type':'error','code':'new_rule','message':'x'}");
        server.say("{'type':'missed','from':'marker'}");
        bob.turnedAway.await(String.class);
        assertThat(bob.connection.all()).last().isInstanceOf(ConnectionState.Online.class);

        server.getConnections().forEach(connection -> connection.close());
        assertThat(bob.retrying()).contains("was lost");
    }

    @ParameterizedTest
    @CsvSource({"new_rule, a reason that this version does not know", "rate_limit, too many messages"})
    void anErrorThatClosesTheConnectionIsARefusalAndNotALoss(String code, String words) {
        server.say("{'type':'error','code':'" + code + "','message':'x'}");
        server.getConnections().forEach(connection -> connection.close());
        assertThat(bob.retrying()).contains("turned this program away", words);
    }

    @Test
    void deepUnknownFieldsAreIgnored() {
        server.say("{'type':'missed','from':'Ann','extra':" + "{'a':[".repeat(10) + "]}".repeat(10) + "}");
        assertThat(bob.turnedAway.await(String.class)).isEqualTo("Ann");
    }

    private byte[] nextSignal() throws Exception {
        return Base64.getDecoder()
                .decode(((ClientMessage.Signal) Protocol.readFromClient(server.await("signal"))).data());
    }

    private static String encode(byte[] data) {
        return Base64.getEncoder().encodeToString(data);
    }

    @ParameterizedTest
    @CsvSource({"name_taken", "evicted"})
    void aNameThatWasLostIsAskedForUntilItIsFree(String code) {
        for (String refusal : List.of(code, "name_taken")) {
            server.say("{'type':'error','code':'" + refusal + "','message':''}");
            assertThat(bob.retrying()).contains("Bob", "trying to get it back");
            server.await("register");
        }
        server.say("{'type':'registered','version':1,'name':'Bob','udpPort':" + udp.getLocalPort() + "}");

        bob.online();
    }
}
