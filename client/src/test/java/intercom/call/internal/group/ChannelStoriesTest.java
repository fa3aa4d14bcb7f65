package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Result;
import intercom.call.internal.control.Which;
import intercom.call.internal.group.GroupSound.Chime;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Remark;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Several rooms at once, on simulated time. */
class ChannelStoriesTest extends PaperStory {
    private final Resident ann = person("ann");
    private final Resident bob = person("bob");
    private final Resident cyd = person("cyd");
    private final Resident dan = person("dan");

    @BeforeEach
    void twoRoomsWithTwoPeopleInBoth() {
        join(ann, "stage", "cameras");
        join(bob, "stage");
        join(cyd, "cameras");
        join(dan, "cameras", "stage");
    }

    @Test
    void soundGoesOnlyWhereAKeyIsOn() {
        assertThat(town.hearersOf(ann)).containsOnly("bob", "cyd", "dan");
        use(ann, keys -> keys.latch(Which.named("CAMERAS"), false));
        assertThat(town.hearersOf(ann)).containsOnly("bob", "dan");
        use(ann, keys -> keys.latch(Which.ALL, false));
        assertThat(town.hearersOf(ann)).isEmpty();
        use(ann, keys -> keys.hold(Which.named("cameras"), true));
        assertThat(town.hearersOf(ann)).containsOnly("cyd", "dan");
        use(ann, keys -> keys.hold(Which.named("cameras"), false));
        assertThat(town.hearersOf(ann)).isEmpty();
    }

    @Test
    void twoPeopleInTwoRoomsHaveOneLegWhichOutlivesEitherRoom() {
        CallState leg = room(ann, "stage").member("dan").orElseThrow().call();
        assertThat(leg)
                .isInstanceOf(CallState.Connected.class)
                .isSameAs(room(ann, "cameras").member("dan").orElseThrow().call());
        assertThat(ann.legsTried).isEqualTo(3);
        assertThat(told(ann))
                .filteredOn(line -> line.startsWith("connected to dan"))
                .hasSize(1);

        long stage = room(dan, "stage").id();
        act(dan, (calls, nowNanos) -> calls.hangUp(stage));
        use(ann, keys -> keys.latch(Which.named("cameras"), false));

        assertThat(told(ann)).containsExactly("dan left stage");
        assertThat(room(ann, "cameras").member("dan").orElseThrow().call()).isSameAs(leg);
        assertThat(town.hearersOf(ann)).containsOnly("bob");
    }

    @Test
    void whoeverLeavesARoomWhileTheServerIsDownIsSentNoMoreOfIt() {
        town.server.restart();
        use(ann, keys -> keys.latch(Which.named("cameras"), false));
        long stage = room(dan, "stage").id();
        act(dan, (calls, nowNanos) -> calls.hangUp(stage));

        assertThat(town.hearersOf(ann)).containsOnly("bob");
    }

    @Test
    void allRoomsAreEnteredAgainAfterARestart() {
        town.server.restart();
        town.run(500);
        town.residents.forEach(town.server::register);
        town.run(3000);

        assertThat(town.server.rooms.get("stage").visits).containsOnlyKeys(ann, bob, dan);
        assertThat(town.server.rooms.get("cameras").visits).containsOnlyKeys(ann, cyd, dan);
        assertThat(ann.legsTried).isEqualTo(3);
    }

    @Test
    void anAsideGoesToOneMemberAndCanBeAnswered() {
        use(
                bob,
                keys -> assertThat(keys.reply())
                        .get()
                        .extracting(Message::code)
                        .isEqualTo(MessageCode.NOBODY_TO_REPLY_TO));
        use(ann, keys -> keys.talkAside("Bob"));
        assertThat(town.hearersOf(ann)).containsOnly("bob");
        assertThat(told(bob)).contains("ann talks to you alone");

        use(ann, GroupControls::endAside);
        use(bob, GroupControls::reply);
        assertThat(town.hearersOf(bob)).containsOnly("ann");
        assertThat(town.hearersOf(ann)).containsOnly("bob", "cyd", "dan");
    }

    @Test
    void anAsideToSomebodyWhoLeavesDoesNotSpillIntoTheRooms() {
        use(ann, keys -> keys.talkAside("bob"));
        act(bob, (calls, nowNanos) -> calls.hangUp());

        assertThat(town.hearersOf(ann)).isEmpty();
    }

    @Test
    void aListenerOpensNoMicrophoneAndTheOthersSeeItsRole() {
        use(bob, keys -> keys.takeSeat("stage", Role.LISTENER, true));
        use(bob, keys -> assertThat(keys.hold(Which.ALL, true)).isPresent());
        use(bob, keys -> assertThat(keys.talkAside("ann")).isPresent());

        assertThat(bob.needsMicrophone()).isFalse();
        assertThat(town.hearersOf(bob)).isEmpty();
        assertThat(room(ann, "stage").roleOf("bob")).isEqualTo(Role.LISTENER);
    }

    @Test
    void textFollowsTheKeysAndReachesEachPersonOnce() {
        use(ann, keys -> keys.latch(Which.named("stage"), false));
        say("camera\ttwo\u202E");
        use(ann, keys -> keys.latch(Which.ALL, false));
        say("<b>all</b> %s");

        assertThat(told(bob)).filteredOn(line -> line.startsWith("ann:")).containsExactly("ann: <b>all</b> %s");
        assertThat(told(dan))
                .filteredOn(line -> line.startsWith("ann:"))
                .containsExactly("ann: camera two", "ann: <b>all</b> %s");
    }

    @Test
    void aCallLightNamesItsRoomAndChimes() {
        use(ann, keys -> keys.remark(Which.named("cameras"), "", ann.nowNanos));

        assertThat(told(dan)).contains("call light from ann in cameras");
        assertThat(dan.chimes).contains(Chime.CALL_LIGHT);
        assertThat(bob.chimes).doesNotContain(Chime.CALL_LIGHT);
    }

    @Test
    void textHasLimitsAtBothEnds() {
        assertThatThrownBy(() -> new Remark("", "x".repeat(201))).hasMessageContaining("200 characters");
        say("🎭".repeat(200));
        assertThat(told(bob)).contains("ann: " + "🎭".repeat(200));

        town.run(1000);
        List<Result> results = new ArrayList<>();
        use(ann, keys -> IntStream.range(0, 11).forEach(i -> results.add(keys.remark(Which.ALL, "go", ann.nowNanos))));
        assertThat(results).filteredOn(Result.Refused.class::isInstance).hasSize(1);

        town.run(10_000);
        told(bob);
        Permit leg = room(ann, "stage").network().peers().get(0).permit();
        act(
                ann,
                (calls, nowNanos) ->
                        IntStream.range(0, 50).forEach(i -> calls.tell(leg, new Remark("", "flood"), nowNanos)));
        assertThat(told(bob)).hasSizeBetween(20, 26);
    }

    @Test
    void aKeyThatFluttersEndsNoLeg() {
        for (int i = 0; i < 500; i++) {
            boolean on = i % 2 == 1;
            ann.toPhone.add(() -> ann.groups.controls().latch(Which.ALL, on));
        }
        town.run(1000);

        assertThat(town.hearersOf(ann)).containsOnly("bob", "cyd", "dan");
        assertThat(ann.legsTried).isEqualTo(3);
    }

    @Test
    void aSeventhRoomIsRefusedAndSoIsASecondOnAnOlderServer() {
        join(ann, "c", "d", "e", "f", "stage");
        RoomKey more = new RoomKey("more", null, false);
        bob.serverRevision = 3;

        assertThat(ask(ann, (calls, nowNanos) -> calls.joinBeside(more, nowNanos)))
                .get()
                .extracting(Message::code)
                .isEqualTo(MessageCode.TOO_MANY_ROOMS);
        assertThat(ask(bob, (calls, nowNanos) -> calls.joinBeside(more, nowNanos)))
                .get()
                .extracting(Message::code)
                .isEqualTo(MessageCode.SERVER_TOO_OLD);
        assertThat(ann.groups(Job.TALK)).hasSize(6);
        assertThat(bob.connected()).containsExactly("ann", "dan");
    }

    private void say(String text) {
        use(ann, keys -> assertThat(keys.remark(Which.ALL, text, ann.nowNanos)).isEqualTo(Result.DONE));
    }

    private static GroupView room(Resident phone, String name) {
        return phone.groups(Job.TALK).stream()
                .filter(room -> room.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
