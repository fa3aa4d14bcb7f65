package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.Outcome;
import intercom.signal.Purpose;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.signal.ServerMessage.Accepted;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.Incoming;
import intercom.signal.ServerMessage.Peers;
import intercom.signal.ServerMessage.Ringing;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Announcements and monitors. */
class SideCallsTest extends OnEitherDirectory {
    @AutoClose
    private TestServer server;

    private RawClient ann;
    private RawClient bob;

    @BeforeEach
    void annAndBobAreOnline() throws IOException {
        server = start(ServerOptions.on(TestServer.ANY_PORT), "");
        ann = server.joinWithChannels("Ann");
        bob = server.joinWithChannels("Bob");
    }

    @Test
    void itRingsThroughACallAndARoomAndGetsTheRelay() throws Exception {
        bob.enterAlso("stage", "");
        server.joinWithChannels("Cyd");
        bob.say("{'type':'call','to':'Cyd'}").expect(Ringing.class);
        ann.say(call("Bob", "a", "announce")).expect(Ringing.class);
        assertThat(bob.expect(Incoming.class))
                .isEqualTo(new Incoming("a", "Ann", null, false, null, true, Purpose.ANNOUNCE));
        String ticket =
                bob.say("{'type':'accept','id':'a'}").expect(Accepted.class).ticket();
        try (RelayEnd speaker = RelayEnd.open(
                        "udp", server, 0, ann.expect(Accepted.class).ticket());
                RelayEnd station = RelayEnd.open("udp", server, 1, ticket)) {
            speaker.reaches(station, 1);
        }
    }

    @Test
    void itMakesNobodyBusyAndStopsNeitherACallNorCallWaiting() throws IOException {
        monitor();
        ann.say(call("Bob", "still ringing", "announce")).expect(Ringing.class);
        bob.expect(Incoming.class);
        assertThat(busy()).isEmpty();

        server.join("Old").say("{'type':'call','to':'Bob','id':'first'}").expect(Ringing.class);
        assertThat(bob.expect(Incoming.class).purpose()).isNull();
        bob.say("{'type':'call_waiting'}").say("{'type':'accept','id':'first'}").expect(Accepted.class);
        server.join("Cyd").say("{'type':'call','to':'Bob'}").expect(Ringing.class);
        assertThat(busy()).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({"announce,announce", "monitor,monitor", "announce,plain", "plain,monitor"})
    void itCrossesNoOtherCallBetweenTheSameTwo(String there, String back) throws IOException {
        for (boolean atOnce : List.of(false, true)) {
            ann.say(call("Bob", "there", there));
            if (!atOnce) {
                ann.expect(Ringing.class);
                bob.expect(Incoming.class);
            }
            bob.say(call("Ann", "back", back));
            if (atOnce) {
                for (RawClient end : List.of(ann, bob)) {
                    assertThat(List.of(end.expect(ServerMessage.class), end.expect(ServerMessage.class)))
                            .hasOnlyElementsOfTypes(Ringing.class, Incoming.class);
                }
            } else {
                bob.expect(Ringing.class);
                ann.expect(Incoming.class);
            }
            for (String id : List.of("there", "back")) {
                ann.say("{'type':'hangup','id':'" + id + "'}");
                assertThat(bob.expect(Ended.class).id()).isEqualTo(id);
            }
        }
    }

    @Test
    void anOlderClientIsNeitherRungNorMayRing() throws IOException {
        for (RawClient old : List.of(server.join("One"), server.join("Two", ",'revision':3"))) {
            assertThat(old.say(call("Ann", "x", "monitor")).refusal()).isEqualTo(Refusal.BAD_MESSAGE);
            for (String name : List.of("One", "Two")) {
                Ended ended = ann.say(call(name, "a", "announce")).expect(Ended.class);
                assertThat(ended.reason()).isEqualTo(Outcome.NEEDS_UPDATE);
                assertThat(ended.message()).contains(name, "announcing and monitoring");
            }
            old.expectNothingElse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ann", "Bob"})
    void itResumesAsASideCall(String lost) throws IOException {
        monitor();
        RawClient stayed = lost.equals("Ann") ? bob : ann;
        (lost.equals("Ann") ? ann : bob).socket.close();
        assertThat(stayed.expect(Ended.class).reason()).isEqualTo(Outcome.GONE);
        String resume = "{'type':'resume','id':'m','purpose':'monitor','peer':'%s'}";
        stayed.say(resume.formatted(lost));
        server.joinWithChannels(lost)
                .say(resume.formatted(lost.equals("Ann") ? "Bob" : "Ann"))
                .expect(Accepted.class);
        stayed.expect(Accepted.class);
        assertThat(busy()).isEmpty();
    }

    @Test
    void aSilentStationIsPingedAsSoonAsInACall() throws IOException {
        monitor();
        server.pass(Duration.ofSeconds(3));
        assertThat(bob.awaitFrame(RawClient.PING)).isEmpty();
    }

    @Test
    void onePeerCannotTakeAllOfAStationsPlacesAndIsNotMissed() throws IOException {
        for (int i = 0; i < 6; i++) {
            ann.say(call("Bob", "m" + i, "monitor")).expect(Ringing.class);
            bob.expect(Incoming.class);
        }
        assertThat(ann.say(call("Bob", "m6", "monitor")).expect(Ended.class).reason())
                .isEqualTo(Outcome.BUSY);
        server.joinWithChannels("Cyd").say(call("Bob", "c", "monitor")).expect(Ringing.class);
        assertThat(bob.expect(Incoming.class).from()).isEqualTo("Cyd");
    }

    @Test
    void announcingMonitoringAndCallingEachHaveTheirOwnAllowance() throws IOException {
        assertThat(placed(161, "announce")).isEqualTo(160);
        assertThat(placed(33, "monitor")).isEqualTo(32);
        assertThat(placed(61, "plain")).isEqualTo(60);
        for (int second = 1; second <= 10; second++) {
            server.pass(Duration.ofSeconds(1));
            assertThat(placed(2, "monitor")).isEqualTo(2);
            if (second % 5 == 0) {
                assertThat(placed(32, "announce")).isEqualTo(32);
            }
        }
    }

    /** How many of these calls to an absent name were within the allowance. */
    private int placed(int calls, String kind) throws IOException {
        int placed = 0;
        for (int i = 0; i < calls; i++) {
            placed += ann.say(call("nobody", "x", kind)).expect(Ended.class).reason() == Outcome.UNKNOWN_NAME ? 1 : 0;
        }
        return placed;
    }

    private void monitor() throws IOException {
        ann.say(call("Bob", "m", "monitor")).expect(Ringing.class);
        bob.expect(Incoming.class);
        bob.say("{'type':'accept','id':'m'}").expect(Accepted.class);
        ann.expect(Accepted.class);
    }

    private List<Integer> busy() throws IOException {
        return server.connect()
                .say("{'type':'list','revision':4}")
                .expect(Peers.class)
                .busy();
    }

    private static String call(String to, String id, String kind) {
        return "{'type':'call','to':'" + to + "','id':'" + id
                + (kind.equals("plain") ? "'}" : "','purpose':'" + kind + "'}");
    }
}
