package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.server.internal.report.EventLog;
import intercom.signal.Outcome;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.signal.ServerMessage.Peers;
import intercom.signal.ServerMessage.Registered;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RegistrationTest extends OnEitherDirectory {
    @AutoClose
    private TestServer server;

    @BeforeEach
    void startServer() {
        server = start(ServerOptions.on(TestServer.ANY_PORT), "");
    }

    @Test
    void aNameIsTidiedAndThenTakenInEverySpelling() throws IOException {
        assertThat(server.request(" Zoe\u0308 ", "").expect(Registered.class))
                .isEqualTo(new Registered(1, "Zoë", server.address().getPort(), 4));
        assertThat(server.request("ZOË", "").refusal()).isEqualTo(Refusal.NAME_TAKEN);
        assertThat(server.request("zoë", ",'owner':'guess','instance':'guess'").refusal())
                .isEqualTo(Refusal.NAME_TAKEN);
    }

    @Test
    void eachRefusalHasItsCode() throws IOException {
        assertThat(server.request("x".repeat(65), "").refusal()).isEqualTo(Refusal.BAD_NAME);
        assertThat(server.connect().say("{'type':'register','version':2}").refusal())
                .isEqualTo(Refusal.VERSION);
        assertThat(server.connect().say("{'type':'call','to':'bob'}").refusal()).isEqualTo(Refusal.BAD_MESSAGE);
        assertThat(server.join("ann")
                        .say("{'type':'register','version':1,'name':'eve'}")
                        .refusal())
                .isEqualTo(Refusal.BAD_MESSAGE);
    }

    @Test
    void aPasswordGuardsRegisteringAndListing() throws IOException {
        try (TestServer closed = start(ServerOptions.on(TestServer.ANY_PORT).withPassword("sésame"), "")) {
            assertThat(closed.request("ann", "").refusal()).isEqualTo(Refusal.PASSWORD);
            assertThat(closed.request("ann", ",'password':'sesame'").refusal()).isEqualTo(Refusal.PASSWORD);
            assertThat(closed.connect().say("{'type':'list'}").refusal()).isEqualTo(Refusal.PASSWORD);
            closed.join("ann", ",'password':'se\u0301same'");
            assertThat(closed.connect()
                            .say("{'type':'list','password':'sésame'}")
                            .expect(Peers.class)
                            .names())
                    .containsExactly("ann");
            assertThat(closed.log).noneMatch(line -> line.contains("same"));
        }
    }

    @Test
    void theSameInstanceReplacesItsOldConnectionAtOnce() throws IOException {
        RawClient old = server.join("ann", ",'instance':'one'");
        server.join("ann", ",'instance':'one'").expectNothingElse();
        assertThat(old.refusal()).isEqualTo(Refusal.EVICTED);
    }

    @Test
    void aLiveTwinKeepsItsName() throws IOException {
        RawClient first = server.join("ann", ",'owner':'key','instance':'one'");
        RawClient second = server.request("ann", ",'owner':'key','instance':'two'");
        first.frame(RawClient.FINAL | RawClient.PONG, first.awaitFrame(RawClient.PING));
        assertThat(second.refusal()).isEqualTo(Refusal.NAME_TAKEN);
        first.expectNothingElse();
    }

    @Test
    void aRestartedOwnerEvictsAConnectionThatDoesNotAnswer() throws IOException {
        RawClient dead = server.join("ann", ",'owner':'key','instance':'one'");
        RawClient restarted = server.request("ann", ",'owner':'key','instance':'two'");
        dead.awaitFrame(RawClient.PING);
        server.pass(Duration.ofSeconds(2));
        restarted.expect(Registered.class);
        assertThat(dead.refusal()).isEqualTo(Refusal.EVICTED);
    }

    @Test
    @Tag("slow")
    void ofTwoWhoRaceForANameExactlyOneWins() throws IOException {
        for (int race = 0; race < 1000; race++) {
            List<RawClient> rivals = List.of(server.connect(), server.connect());
            for (int i = 0; i < 2; i++) {
                rivals.get((race + i) % 2).say("{'type':'register','version':1,'name':'prize " + race + "'}");
            }
            List<String> answers = new ArrayList<>();
            for (RawClient rival : rivals) {
                answers.add(
                        rival.expect(ServerMessage.class) instanceof ServerMessage.Refused refused
                                ? refused.code().name()
                                : "WON");
            }
            assertThat(answers).containsExactlyInAnyOrder("WON", "NAME_TAKEN");
            for (RawClient rival : rivals) {
                rival.socket.close();
            }
        }
    }

    @Test
    void aLostConnectionsNameIsReservedForItsOwnerAlone() throws Exception {
        try (TestServer keeping = start(ServerOptions.on(TestServer.ANY_PORT), "--reserve-names 5")) {
            keeping.join("ann", ",'owner':'key','instance':'one'").socket.close();
            awaitNobodyOnline(keeping);
            assertThat(keeping.request("ANN", ",'owner':'other'").refusal()).isEqualTo(Refusal.NAME_TAKEN);
            assertThat(keeping.request("ann", "").refusal()).isEqualTo(Refusal.NAME_TAKEN);
            assertThat(keeping.join("bob")
                            .say("{'type':'call','to':'ann'}")
                            .expect(ServerMessage.Ended.class)
                            .reason())
                    .isEqualTo(Outcome.UNKNOWN_NAME);
            keeping.join("ann", ",'owner':'key','instance':'two'");
        }
    }

    @Test
    void aNameIsNotReservedAfterAGoodbyeOrWithoutASecret() throws Exception {
        try (TestServer keeping = start(ServerOptions.on(TestServer.ANY_PORT), "--reserve-names 5")) {
            keeping.join("ann", ",'owner':'key'").frame(RawClient.FINAL | RawClient.CLOSE, new byte[] {3, (byte) 0xE8});
            keeping.join("bob").socket.close();
            awaitNobodyOnline(keeping);
            keeping.join("ann");
            keeping.join("bob");
        }
    }

    @Test
    void aReservationRunsOut() throws Exception {
        try (TestServer keeping = start(ServerOptions.on(TestServer.ANY_PORT), "--reserve-names 0.005")) {
            keeping.join("ann", ",'owner':'key'").socket.close();
            awaitNobodyOnline(keeping);
            keeping.pass(Duration.ofMillis(300));
            TestServer.await(() -> keeping.request("ann", "").expect(ServerMessage.class) instanceof Registered);
        }
    }

    @Test
    void watchersSeeArrivalsAndDepartures() throws IOException {
        RawClient ann = server.join("ann").say("{'type':'watch'}");
        RawClient bob = server.join("Bob");
        awaitNames(ann, List.of("ann", "Bob"));
        bob.socket.close();
        awaitNames(ann, List.of("ann"));
    }

    @Test
    void aLargeListIsPagedSearchedAndUpdatedInBatches() throws IOException {
        RawClient watcher = server.join("watcher").say("{'type':'watch','query':'PEER 124'}");
        List<String> names = new ArrayList<>();
        for (int i = 1000; i < 1250; i++) {
            names.add("peer " + i);
            server.join("peer " + i);
        }
        assertThat(awaitNames(watcher, names.subList(240, 250))).isLessThan(250);

        RawClient visitor = server.connect();
        assertThat(visitor.say("{'type':'list'}").expect(Peers.class))
                .isEqualTo(new Peers("", names.subList(0, 200), true, 251));
        assertThat(visitor.say("{'type':'list','query':'peer','after':'peer 1199'}")
                        .expect(Peers.class))
                .isEqualTo(new Peers("peer", names.subList(200, 250), false, 251));
    }

    @Test
    void usersTextCannotForgeALogLineOrField() throws IOException {
        server.join("a\\\" \\\"b\\\\");
        new EventLog(server.log::add).write("left", "x\n2030 registered\u2028\u001B");
        assertThat(server.log).hasSize(2);
        assertThat(server.log.get(0)).endsWith(" registered \"a\\\" \\\"b\\\\\" \"127.0.0.1\"");
        assertThat(server.log.get(1)).endsWith(" left \"x\\u000a2030 registered\\u2028\\u001b\"");
    }

    private static void awaitNobodyOnline(TestServer server) throws Exception {
        TestServer.await(() ->
                server.connect().say("{'type':'list'}").expect(Peers.class).online() == 0);
    }

    /** Returns how many updates it took. */
    private static int awaitNames(RawClient watcher, List<String> names) throws IOException {
        int updates = 1;
        while (!watcher.expect(Peers.class).names().equals(names)) {
            updates++;
        }
        return updates;
    }
}
