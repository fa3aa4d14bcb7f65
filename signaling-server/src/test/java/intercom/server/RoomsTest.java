package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.OpenRoom;
import intercom.signal.Outcome;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage;
import intercom.signal.ServerMessage.Accepted;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.InRoom;
import intercom.signal.ServerMessage.Incoming;
import intercom.signal.ServerMessage.KeptOut;
import intercom.signal.ServerMessage.Missed;
import intercom.signal.ServerMessage.Peers;
import intercom.signal.ServerMessage.Ringing;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RoomsTest extends OnEitherDirectory {
    private static final String ENTER = "{'type':'enter','room':'kitchen'}";

    @AutoClose
    private TestServer server;

    private RawClient ann;
    private RawClient bob;

    @BeforeEach
    void annAndBobAreOnline() throws IOException {
        server = start(ServerOptions.on(TestServer.ANY_PORT), "");
        ann = join("Ann");
        bob = join("Bob");
    }

    @Test
    void membersAreToldOfEachOtherAndTheRoomClosesWithTheLast() throws Exception {
        ann.say("{'type':'enter','room':'Kitchen','visit':'first'}");
        assertThat(ann.expect(InRoom.class))
                .isEqualTo(new InRoom("Kitchen", true, false, List.of(new InRoom.Occupant("Ann", "first"))));
        assertThat(bob.say(ENTER).expect(InRoom.class).name()).isEqualTo("Kitchen");
        assertThat(members(ann)).containsExactly("Ann", "Bob");
        assertThat(list().rooms()).containsExactly(new OpenRoom("Kitchen", false, List.of("Ann", "Bob")));
        TestServer.await(() -> roomsCounted() == 1);

        ann.socket.close();
        assertThat(members(bob)).containsExactly("Bob");
        bob.say("{'type':'leave'}").expectNothingElse();
        assertThat(list().rooms()).isEmpty();
        TestServer.await(() -> roomsCounted() == 0);
    }

    @Test
    void ofManyWhoEnterAtOnceEightGetIn() throws IOException {
        List<RawClient> crowd = new ArrayList<>();
        for (int i = 0; i < 14; i++) {
            crowd.add(join("guest " + i));
        }
        for (RawClient guest : crowd) {
            guest.say(ENTER);
        }
        List<ServerMessage> answers = new ArrayList<>();
        for (RawClient guest : crowd) {
            answers.add(guest.expect(ServerMessage.class));
        }
        assertThat(answers)
                .filteredOn(answer -> !(answer instanceof InRoom))
                .hasSize(6)
                .containsOnly(new KeptOut("kitchen", RoomRefusal.FULL, "The room kitchen is full: it holds 8 people."));
    }

    @Test
    void aPasswordIsSetByWhoeverOpensTheRoomAndGuessesAreSlowed() throws IOException {
        String right = "{'type':'enter','room':'kitchen','secret':'sesame'}";
        assertThat(ann.say(right).expect(InRoom.class).locked()).isTrue();
        assertThat(refusal(bob.say(ENTER))).isEqualTo(RoomRefusal.PASSWORD);
        for (int i = 0; i < 5; i++) {
            assertThat(refusal(bob.say(right.replace("sesame", "barley")))).isEqualTo(RoomRefusal.PASSWORD);
        }
        assertThat(refusal(bob.say(right))).isEqualTo(RoomRefusal.TOO_OFTEN);
        server.pass(Duration.ofSeconds(5));
        assertThat(members(bob.say(right))).containsExactly("Ann", "Bob");
    }

    @Test
    void aPasswordDoesNotLeadIntoARoomThatAnybodyMayEnter() throws IOException {
        ann.say(ENTER).expect(InRoom.class);
        assertThat(refusal(bob.say("{'type':'enter','room':'kitchen','secret':'sesame'}")))
                .isEqualTo(RoomRefusal.NOT_LOCKED);
    }

    @Test
    void anUnlistedRoomStaysSoAndItsMembersAreOnlyBusy() throws IOException {
        ann.say("{'type':'enter','room':'kitchen','unlisted':true}").expect(InRoom.class);
        assertThat(bob.say(ENTER).expect(InRoom.class).listed()).isFalse();
        ann.expect(InRoom.class);
        ann.say("{'type':'leave'}").expectNothingElse();
        assertThat(list()).isEqualTo(new Peers("", List.of("Ann", "Bob"), false, 2, List.of(1), List.of()));
    }

    @Test
    void aReturningMemberHidesARoomThatWasReopenedAsListedAndItStaysHidden() throws IOException {
        String unlisted = "{'type':'enter','room':'kitchen','unlisted':true}";
        ann.say(ENTER).expect(InRoom.class);
        assertThat(bob.say(unlisted).expect(InRoom.class).listed())
                .as("a newcomer cannot")
                .isTrue();
        ann.expect(InRoom.class);
        RawClient cyd = join("Cyd").say(unlisted.replace("}", ",'returning':true}"));
        assertThat(cyd.expect(InRoom.class).listed()).isFalse();
        assertThat(ann.expect(InRoom.class).listed()).isFalse();
        cyd.say("{'type':'leave'}");
        InRoom after = ann.expect(InRoom.class);
        while (after.members().size() > 2) {
            assertThat(after.listed()).isFalse();
            after = ann.expect(InRoom.class);
        }
        assertThat(after.listed()).isFalse();
        assertThat(list().rooms()).isEmpty();
    }

    @Test
    void aMemberHasALegToEachOtherAndAllOfThemResume() throws IOException {
        RawClient cyd = join("Cyd");
        for (RawClient member : List.of(bob, cyd, ann)) {
            member.say(ENTER).expect(InRoom.class);
        }
        connectLeg("Bob", bob);
        connectLeg("Cyd", cyd);

        ann.socket.close();
        assertThat(bob.apartFromLists(Ended.class).reason()).isEqualTo(Outcome.GONE);
        assertThat(cyd.apartFromLists(Ended.class).reason()).isEqualTo(Outcome.GONE);
        bob.say("{'type':'resume','id':'Bob','peer':'Ann'}");
        cyd.say("{'type':'resume','id':'Cyd','peer':'Ann'}");
        ann = join("Ann").say("{'type':'resume','id':'Bob','peer':'Bob'}");
        ann.say("{'type':'resume','id':'Cyd','peer':'Cyd'}");
        assertThat(List.of(
                        ann.expect(Accepted.class).id(),
                        ann.expect(Accepted.class).id()))
                .containsExactlyInAnyOrder("Bob", "Cyd");
        ann.say("{'type':'hangup','id':'Cyd'}");
        cyd.apartFromLists(Accepted.class);
        assertThat(cyd.apartFromLists(Ended.class).reason()).isEqualTo(Outcome.HANGUP);
        bob.say("{'type':'signal','id':'Bob','data':'still here'}");
        assertThat(ann.expect(ServerMessage.Signal.class).data()).isEqualTo("still here");
    }

    @Test
    void nobodyOutsideARoomGetsALegOrACallIntoIt() throws IOException {
        bob.say(ENTER).expect(InRoom.class);
        ann.say("{'type':'call','to':'Bob','leg':true}");
        assertThat(ann.expect(Ended.class).reason()).isEqualTo(Outcome.GONE);
        ann.say("{'type':'call','to':'Bob'}");
        assertThat(ann.expect(Ended.class).reason()).isEqualTo(Outcome.BUSY);
        assertThat(bob.expect(Missed.class).from()).isEqualTo("Ann");
    }

    @Test
    void releaseOneIsNotRungForARoomNorToldOfAny() throws IOException {
        RawClient old = server.join("Old");
        ann.say(ENTER).expect(InRoom.class);
        Ended ended =
                ann.say("{'type':'call','to':'Old','invitation':'kitchen'}").expect(Ended.class);
        assertThat(ended.reason()).isEqualTo(Outcome.NEEDS_UPDATE);
        assertThat(old.say("{'type':'list'}").expect(Peers.class))
                .isEqualTo(new Peers("", List.of("Ann", "Bob", "Old"), false, 3));
        assertThat(old.say(ENTER).expect(ServerMessage.Refused.class).message()).contains("newer version");
    }

    @Test
    void oneSecondCallerWaitsWhereThatWasAskedFor() throws IOException {
        bob.say("{'type':'call_waiting'}").expectNothingElse();
        ann.say("{'type':'call','to':'Bob'}").expect(Ringing.class);
        bob.expect(Incoming.class);
        bob.say("{'type':'accept'}").expect(Accepted.class);
        assertThat(list().busy()).containsExactly(0, 1);

        RawClient old = server.join("Old");
        assertThat(old.say("{'type':'call','to':'Ann'}").expect(Ended.class).reason())
                .isEqualTo(Outcome.BUSY);
        old.say("{'type':'call','to':'Bob','id':'second'}").expect(Ringing.class);
        assertThat(bob.expect(Incoming.class)).isEqualTo(new Incoming("second", "Old", null));
        assertThat(join("Cyd")
                        .say("{'type':'call','to':'Bob'}")
                        .expect(Ended.class)
                        .reason())
                .isEqualTo(Outcome.BUSY);
        bob.say("{'type':'decline','id':'second'}");
        assertThat(old.expect(Ended.class).reason()).isEqualTo(Outcome.DECLINED);
    }

    @Test
    void aClientHasAtMostTwelveCalls() throws IOException {
        for (int i = 0; i < 12; i++) {
            join("guest " + i);
            ann.say("{'type':'call','to':'guest " + i + "'}").expect(Ringing.class);
        }
        Ended refusal = ann.say("{'type':'call','to':'Bob'}").expect(Ended.class);
        assertThat(refusal.reason()).isEqualTo(Outcome.TOO_MANY_CALLS);
        assertThat(refusal.message()).contains("12 calls at once").doesNotContain("minute");
    }

    private RawClient join(String name) throws IOException {
        return server.join(name, ",'revision':3");
    }

    private void connectLeg(String name, RawClient member) throws IOException {
        ann.say("{'type':'call','leg':true,'to':'" + name + "','id':'" + name + "'}")
                .expect(Ringing.class);
        assertThat(member.apartFromLists(Incoming.class).leg()).isTrue();
        member.say("{'type':'accept'}").expect(Accepted.class);
        ann.expect(Accepted.class);
    }

    private Peers list() throws IOException {
        return server.connect().say("{'type':'list','revision':3}").expect(Peers.class);
    }

    private int roomsCounted() throws IOException {
        int rooms = 0;
        for (int node = 0; node < server.nodes.size(); node++) {
            server.pass(Duration.ofMillis(100)); // Scrapes are rationed.
            rooms += Integer.parseInt(
                    server.on(node).get("/metrics").replaceAll("(?s).*\nintercom_rooms (\\d+).*", "$1"));
        }
        return rooms;
    }

    private static List<String> members(RawClient client) throws IOException {
        return client.expect(InRoom.class).members().stream()
                .map(InRoom.Occupant::name)
                .toList();
    }

    private static RoomRefusal refusal(RawClient client) throws IOException {
        return client.expect(KeptOut.class).reason();
    }
}
