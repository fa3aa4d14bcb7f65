package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.Outcome;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage.Accepted;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.Incoming;
import intercom.signal.ServerMessage.Peers;
import intercom.signal.ServerMessage.Refused;
import intercom.signal.ServerMessage.Registered;
import intercom.signal.ServerMessage.Ringing;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;

/** What clients see when Redis, or a node, goes away. */
@Tag("redis")
class RedisOutageTest {
    private static final ServerOptions OPTIONS = ServerOptions.on(TestServer.ANY_PORT);

    @AutoClose
    private final TestRedis redis = new TestRedis();

    @AutoClose
    private final TestServer server = redis.twoNodes(OPTIONS, "");

    @Test
    void aRelayedCallGoesOnWhileRedisIsDownAndCanBeEndedAfterwards() throws Exception {
        RawClient ann = server.join("ann");
        RawClient bob = server.join("bob");
        List<String> tickets = connect(ann, bob);
        try (RelayEnd one = RelayEnd.open("udp", server, 0, tickets.get(0));
                RelayEnd other = RelayEnd.open("udp", server, 1, tickets.get(1))) {
            redis.close();
            server.awaitHealth(503);
            one.reaches(other, 1);
            other.reaches(one, 2);
            try (RelayEnd moved = RelayEnd.open("tcp", server, 0, tickets.get(0))) {
                other.reaches(moved, 3);
            }
        }
        redis.start();
        server.awaitHealth(200);
        ann.say("{'type':'hangup'}");
        assertThat(bob.expect(Ended.class).reason()).isEqualTo(Outcome.HANGUP);
    }

    @Test
    void newWorkIsRefusedInWordsThatEachReleaseKnows() throws Exception {
        RawClient old = server.join("old");
        RawClient current = server.join("current", ",'revision':2");
        RawClient oldNewcomer = server.connect();
        RawClient newcomer = server.connect();
        redis.close();
        server.awaitHealth(503);

        assertThat(server.get("/health")).contains("Redis");
        assertThat(server.get("/metrics")).contains("\nintercom_directory_up 0\n");
        assertThat(server.socket().upgrade()).startsWith("HTTP/1.1 503");
        assertThat(current.say("{'type':'call','to':'old'}").expect(Ended.class).reason())
                .isEqualTo(Outcome.UNAVAILABLE);
        Ended ended = old.say("{'type':'call','to':'current'}").expect(Ended.class);
        assertThat(ended.reason()).isEqualTo(Outcome.GONE);
        assertThat(ended.message()).contains("Redis");
        assertThat(newcomer.say("{'type':'register','version':1,'name':'a','revision':2}")
                        .refusal())
                .isEqualTo(Refusal.UNAVAILABLE);
        assertThat(oldNewcomer.say("{'type':'register','version':1,'name':'b'}").refusal())
                .isEqualTo(Refusal.TIMEOUT);
    }

    @Test
    void afterAnEmptyRestartNamesStayWithTheirHolders() throws Exception {
        RawClient ann = server.join("ann");
        RawClient bob = server.join("bob");
        RawClient leaver = server.join("leaver");
        redis.close();
        server.awaitHealth(503);
        leaver.socket.close();
        redis.start();
        // A stranger tries all the while, on the other node.
        TestServer.await(() -> {
            RawClient stranger = server.on(0).socket();
            return stranger.upgrade().contains("101")
                    && stranger.say("{'type':'register','version':1,'name':'bob'}")
                                    .refusal()
                            == Refusal.NAME_TAKEN;
        });
        server.awaitHealth(200);
        assertThat(ann.say("{'type':'list'}").expect(Peers.class).names()).containsExactly("ann", "bob");
        connect(ann, bob);
    }

    @Test
    void aNodeThatWasCutOffGivesUpANameThatWentElsewhere() throws Exception {
        try (Jedis admin = redis.connect()) {
            admin.aclSetUser("cut", "on", ">secret", "~*", "&*", "+@all");
            String url = redis.url().replace("//", "//cut:secret@");
            try (TestServer cutOff = new TestServer(OPTIONS, 1, "--redis " + url)) {
                RawClient first = cutOff.join("ann", ",'owner':'key'");
                cutOff.join("bob");
                admin.aclDelUser("cut");
                // Redis lets the lease expire, and the other nodes clear its names away.
                TestServer.await(() -> online().isEmpty());
                server.join("ann");
                admin.aclSetUser("cut", "on", ">secret", "~*", "&*", "+@all");
                assertThat(first.expect(Refused.class).message()).contains("register again");
                assertThat(online()).containsExactly("ann", "bob");
                assertThat(cutOff.log)
                        .anyMatch(line -> line.contains("redis-down"))
                        .noneMatch(line -> line.contains("secret"));
            }
        }
    }

    @Test
    void theOwnerOfADeadNodesNameGetsItBackAtOnceAndResumesItsCall() throws Exception {
        RawClient ann = server.on(0).join("ann");
        connect(ann, server.on(1).join("bob", ",'owner':'key','instance':'one'"));
        server.nodes.get(1).close();
        RawClient bob = server.on(0).request("bob", ",'owner':'key','instance':'two'");
        bob.expect(Registered.class);
        bob.say("{'type':'resume','id':'7','peer':'ann'}").expect(Accepted.class);
        ann.expect(Accepted.class);
    }

    @Test
    void aCallToADeadNodeEnds() throws Exception {
        RawClient ann = server.on(0).join("ann");
        server.on(1).join("bob");
        ann.say("{'type':'call','to':'bob'}").expect(Ringing.class);
        server.nodes.get(1).close();
        TestServer.await(() -> server.on(0)
                        .connect()
                        .say("{'type':'list'}")
                        .expect(Peers.class)
                        .online()
                == 1);
        TestServer.await(() -> {
            ann.frame(RawClient.FINAL | RawClient.PONG, new byte[0]);
            server.pass(Duration.ofMillis(200));
            return ann.socket.getInputStream().available() > 10;
        });
        assertThat(ann.expect(Ended.class).reason()).isEqualTo(Outcome.GONE);
    }

    @Test
    void aDeadNodesNamesAreReservedToo() throws Exception {
        try (TestServer keeping = redis.twoNodes(OPTIONS, "--reserve-names 5")) {
            keeping.on(1).join("bob", ",'owner':'key'");
            keeping.nodes.get(1).close();
            assertThat(keeping.on(0).request("bob", "").refusal()).isEqualTo(Refusal.NAME_TAKEN);
            keeping.on(0).join("bob", ",'owner':'key'");
        }
    }

    @Test
    void aNodeStartsBeforeRedisAndNamesTheCause() throws Exception {
        redis.close();
        try (TestServer early = new TestServer(OPTIONS, 1, "--redis " + redis.url())) {
            assertThat(early.log).singleElement().asString().contains("redis-down", "refused");
            redis.start();
            early.awaitHealth(200);
            early.join("ann");
        }
    }

    @Test
    void redisHoldsNoClientsSecret() throws IOException {
        server.join("ann", ",'owner':'the owner','instance':'the instance'");
        try (Jedis admin = redis.connect()) {
            assertThat(admin.hget("intercom:names", "ann")).contains("ann").doesNotContain("the ");
        }
    }

    private List<String> online() throws IOException {
        return server.connect().say("{'type':'list'}").expect(Peers.class).names();
    }

    /** Returns the two tickets. */
    private static List<String> connect(RawClient caller, RawClient bob) throws IOException {
        caller.say("{'type':'call','to':'bob','id':'7'}").expect(Ringing.class);
        bob.expect(Incoming.class);
        String bobsTicket = bob.say("{'type':'accept'}").expect(Accepted.class).ticket();
        return List.of(caller.expect(Accepted.class).ticket(), bobsTicket);
    }
}
