package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.signal.Outcome;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.InRoom;
import intercom.signal.ServerMessage.KeptOut;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.StreamEntryID;

/** A Redis that is shared with release 2, whose node is here only what it stores. */
@Tag("redis")
class OlderNodeTest {
    private static final String LEASE = """
            {"tag":"0a0b0c0d","secret":"000102030405060708090a0b0c0d0e0f","host":"127.0.0.1","udpPort":9}""";
    private static final String HOLDER = """
            {"party":{"name":"Old","key":"old","session":"5e55"},"owner":null,"instance":null,"defences":0,\
            "activity":{"inCall":false,"seat":{"room":"%1$s","key":"%1$s","listed":true,"lock":null,"visit":"v"}}}""";

    @AutoClose
    private final TestRedis redis = new TestRedis();

    @AutoClose
    private final TestServer server = redis.twoNodes(ServerOptions.on(TestServer.ANY_PORT), "");

    private RawClient ann;

    @BeforeEach
    void annIsOnStage() throws IOException {
        ann = server.joinWithChannels("Ann");
        ann.enterAlso("stage", "");
    }

    @Test
    void itsClientsAreOlderAndGetNoSideCall() throws IOException {
        startOlderNode("stage");
        assertThat(ann.expect(InRoom.class).older()).containsExactly("Old");
        assertThat(ann.say("{'type':'call','to':'Old','purpose':'monitor'}")
                        .expect(Ended.class)
                        .reason())
                .isEqualTo(Outcome.NEEDS_UPDATE);
    }

    @Test
    void thereAreNoSecondRoomsWhileItRuns() throws Exception {
        startOlderNode("lights");
        TestServer.await(() -> {
            ann.say("{'type':'leave','room':'cameras'}");
            return ann.enterAlso("cameras", "") instanceof KeptOut out && out.reason() == RoomRefusal.OLDER_NODE;
        });
        try (Jedis store = redis.connect()) {
            store.del("intercom:lease:01d");
        }
        TestServer.await(() -> ann.enterAlso("cameras", "") instanceof InRoom);
    }

    @Test
    void itFindsTheFirstSeatWhereItLooks() throws IOException {
        ann.enterAlso("cameras", "");
        try (Jedis store = redis.connect()) {
            JsonNode holder = new ObjectMapper()
                    .readTree(store.hget("intercom:names", "ann").split(" ", 2)[1]);
            assertThat(holder.at("/activity/seat/key").asText()).isEqualTo("stage");
        }
    }

    @Test
    void itCannotLetAStrangerIntoALockedRoomThatItDoesNotSee() throws IOException {
        RawClient zoe = server.joinWithChannels("Zoe");
        zoe.enterAlso("lights", "");
        zoe.enterAlso("cameras", ",'secret':'sesame'");
        startOlderNode("cameras");
        RawClient bob = server.joinWithChannels("Bob");
        assertThat(((KeptOut) bob.enterAlso("cameras", "")).reason()).isEqualTo(RoomRefusal.PASSWORD);
        assertThat(((InRoom) bob.enterAlso("cameras", ",'secret':'sesame'")).members())
                .extracting(InRoom.Occupant::name)
                .containsExactly("Bob", "Zoe");
    }

    private void startOlderNode(String roomOfItsClient) {
        String holder = HOLDER.formatted(roomOfItsClient);
        try (Jedis store = redis.connect()) {
            store.set("intercom:lease:01d", LEASE);
            store.sadd("intercom:leases", "01d");
            store.hset("intercom:names", "old", "01d " + holder);
            store.xadd(
                    "intercom:changes",
                    new StreamEntryID(store.incr("intercom:last-change"), 0),
                    Map.of("old", holder));
        }
    }
}
