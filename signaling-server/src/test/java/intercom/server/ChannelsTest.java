package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.OpenRoom;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage;
import intercom.signal.ServerMessage.Accepted;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.InRoom;
import intercom.signal.ServerMessage.Incoming;
import intercom.signal.ServerMessage.KeptOut;
import intercom.signal.ServerMessage.Peers;
import intercom.signal.ServerMessage.Ringing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Seats in several rooms, and rooms of 16. */
class ChannelsTest extends OnEitherDirectory {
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
    void aSeventhRoomIsRefusedUntilOneIsLeft() throws IOException {
        for (int i = 1; i <= 6; i++) {
            enter(ann, "r" + i);
        }
        assertThat(ann.enterAlso("r7", ""))
                .isEqualTo(new KeptOut(
                        "r7", RoomRefusal.TOO_MANY_ROOMS, "You are in 6 rooms already; leave one before joining r7."));
        ann.say("{'type':'leave','room':'R2'}");
        enter(ann, "r7");
        assertThat(openRooms()).containsExactly("r1", "r3", "r4", "r5", "r6", "r7");
        ann.say("{'type':'leave'}").expectNothingElse();
        assertThat(openRooms()).isEmpty();
    }

    @Test
    void enteringAgainRenewsOnlyThatSeatAndWithoutKeepLeavesTheOthers() throws IOException {
        for (int i = 1; i <= 6; i++) {
            enter(ann, "r" + i);
        }
        assertThat(((InRoom) ann.enterAlso("r3", ",'visit':'anew'")).members())
                .containsExactly(new InRoom.Occupant("Ann", "anew"));
        ann.expectNothingElse();
        assertThat(openRooms()).hasSize(6);
        ann.say("{'type':'enter','room':'r3'}").expect(InRoom.class);
        assertThat(openRooms()).containsExactly("r3");
    }

    @Test
    void aRefusalCostsNoOtherSeatAndASecondRoomKeepsItsPassword() throws IOException {
        enter(ann, "stage");
        ann.enterAlso("cameras", ",'secret':'sesame'");
        enter(bob, "lights");
        assertThat(refusal(bob, "cameras")).isEqualTo(RoomRefusal.PASSWORD);
        assertThat(openRooms()).containsExactly("cameras", "lights", "stage");
        assertThat(refusal(ann, "cameras")).isEqualTo(RoomRefusal.PASSWORD);
        assertThat(openRooms()).containsExactly("lights", "stage");
    }

    @Test
    void aLegNeedsAnySharedRoomAndComesAfterItsList() throws IOException {
        enter(ann, "stage");
        enter(bob, "lights");
        enter(bob, "cameras");
        String leg = "{'type':'call','to':'Bob','leg':true}";
        assertThat(ann.say(leg).expect(Ended.class).reason()).isEqualTo(Outcome.GONE);
        ann.say("{'type':'enter','room':'cameras','keep':true}").say(leg);
        assertThat(bob.expect(InRoom.class).members())
                .extracting(InRoom.Occupant::name)
                .containsExactly("Ann", "Bob");
        assertThat(bob.expect(Incoming.class).leg()).isTrue();
    }

    @Test
    void ofManyWhoEnterAtOnceSixteenGetIn() throws IOException {
        List<RawClient> crowd = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            crowd.add(server.joinWithChannels("guest " + i));
        }
        for (RawClient guest : crowd) {
            guest.say("{'type':'enter','room':'stage'}");
        }
        List<ServerMessage> answers = new ArrayList<>();
        for (RawClient guest : crowd) {
            answers.add(guest.expect(ServerMessage.class));
        }
        assertThat(answers)
                .filteredOn(answer -> !(answer instanceof InRoom))
                .hasSize(4)
                .containsOnly(
                        new KeptOut("stage", RoomRefusal.FULL_LARGE, "The room stage is full: it holds 16 people."));
    }

    @Test
    void anOlderMemberHoldsARoomToEightAndCannotBeTheNinth() throws IOException {
        RawClient old = server.join("Old", ",'revision':3");
        enter(old, "stage");
        assertThat(enter(ann, "stage").older()).containsExactly("Old");
        fill("stage", 6);
        assertThat(refusal(bob, "stage")).isEqualTo(RoomRefusal.FULL_WITH_OLDER);

        old.say("{'type':'leave'}").say("{'type':'list'}").apartFromLists(Peers.class);
        assertThat(enter(bob, "stage").older()).isEmpty();
        assertThat(refusal(old, "stage")).isEqualTo(RoomRefusal.FULL);
        assertThat(enter(server.joinWithChannels("Cyd"), "stage").members()).hasSize(9);
    }

    @Test
    void anOlderClientHasOneRoom() throws IOException {
        RawClient old = server.join("Old", ",'revision':3");
        enter(old, "stage");
        enter(old, "cameras");
        assertThat(openRooms()).containsExactly("cameras");
    }

    /** The server's clock stands still, so nothing here is refilled. */
    @Test
    void sixtyFourLegsAndAnAnnouncementAtOnceAreWithinTheLimits() throws IOException {
        List<RawClient> others = new ArrayList<>();
        for (int room = 0; room < 6; room++) {
            others.addAll(fill("r" + room, room < 4 ? 11 : 10));
            enter(ann, "r" + room);
        }
        for (int i = 0; i < 64 + 32; i++) {
            RawClient other = others.get(i % 64);
            String name = other.say("{'type':'list'}")
                    .apartFromLists(Peers.class)
                    .names()
                    .get(2 + i % 64);
            ann.say("{'type':'call','to':'" + name + "','id':'" + i + "',"
                    + (i < 64 ? "'leg':true}" : "'purpose':'announce'}"));
            ann.apartFromLists(Ringing.class);
            other.apartFromLists(Incoming.class);
            other.say("{'type':'accept','id':'" + i + "'}").apartFromLists(Accepted.class);
            ann.apartFromLists(Accepted.class);
            for (int signals = 0; signals < 8; signals++) {
                ann.say("{'type':'signal','id':'" + i + "','data':'addresses'}");
                other.apartFromLists(ServerMessage.Signal.class);
            }
        }
        ann.say("{'type':'call','to':'Bob'}").apartFromLists(Ringing.class);
    }

    @Test
    void aPageOfTheLongestNamesFitsWhatClientsAccept() throws IOException {
        String longest = "🎸".repeat(61);
        for (int i = 0; i < 200; i++) {
            RawClient guest = server.joinWithChannels(longest + i);
            for (int room = 0; i < 64 && room < 5; room++) {
                enter(guest, longest + (i / 16 * 5 + room));
            }
        }
        Peers page = ann.say("{'type':'list','query':'🎸'}").expect(Peers.class);
        assertThat(page.rooms()).hasSize(15);
        assertThat(Protocol.write(page).getBytes(UTF_8).length).isLessThan(128 * 1024);
    }

    /** Their names sort in the order of the list, and after Ann and Bob. */
    private List<RawClient> fill(String room, int count) throws IOException {
        List<RawClient> guests = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            guests.add(server.joinWithChannels(room + " guest " + (10 + i)));
            enter(guests.get(i), room);
        }
        return guests;
    }

    private List<String> openRooms() throws IOException {
        return server.connect().say("{'type':'list','revision':4}").expect(Peers.class).rooms().stream()
                .map(OpenRoom::name)
                .toList();
    }

    private static InRoom enter(RawClient client, String room) throws IOException {
        return (InRoom) client.enterAlso(room, "");
    }

    private static RoomRefusal refusal(RawClient client, String room) throws IOException {
        return ((KeptOut) client.enterAlso(room, "")).reason();
    }
}
