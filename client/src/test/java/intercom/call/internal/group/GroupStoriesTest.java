package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission.OnChangedKey;
import intercom.call.Room;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.RoomState.Stage;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.RoomKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must become of groups when things go wrong, one story at a time, on simulated time. */
class GroupStoriesTest {
    private static final RoomKey VAULT = new RoomKey("vault", "sesame", false);
    private static final RoomKey DEN = new RoomKey("den", null, true);

    private PaperTown town = new PaperTown(new PaperServer(true), new Random(1));

    @Test
    void aWithheldGuestGetsNoSecretAndHearsNobodyUntilLetIn() {
        Resident ann = person("ann", "eve");
        Resident bob = person("bob");
        Resident eve = station("eve");
        join(VAULT, ann, bob);
        add(ann, "eve");
        town.run(5000);
        assertThat(eve.connected()).containsExactly("ann");
        assertThat(eve.stay()).isEmpty();
        assertThat(bob.connected()).containsExactly("ann");

        ann.letInOnce((CallState.Connected)
                ann.window.get(0).member("eve").orElseThrow().call());
        town.run(1000);
        assertThat(eve.connected()).containsExactly("ann", "bob");
    }

    @Test
    void aRefusedGuestIsNeverSaidToHaveCome() {
        Resident ann = town.add("ann", false, OnChangedKey.REFUSE, "eve");
        station("eve");
        join(VAULT, ann);
        ann.onLine((calls, nowNanos) -> calls.addPerson("eve", nowNanos));
        List<Room.Member> shown = new ArrayList<>();
        for (int step = 0; step < 100; step++) {
            town.run(10);
            shown.addAll(ann.window.get(0).members());
        }
        assertThat(shown).isNotEmpty().noneMatch(Room.Member::hasArrived);
        assertThat(ann.setbacks)
                .singleElement()
                .extracting(Message::text)
                .asString()
                .startsWith("Refused: eve");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAddThatTheServerRefusesLeavesTheCallAsItWas(boolean directoryDown) {
        Resident ann = person("ann");
        Resident bob = station("bob");
        Resident cyd = station("cyd");
        call(ann, "bob");
        town.server.directoryDown = directoryDown;
        town.server.throttled.add(ann);
        add(ann, "cyd");
        town.server.directoryDown = false;
        town.server.throttled.clear();
        town.run(10_000);
        assertThat(ann.setbacks)
                .singleElement()
                .extracting(Message::text)
                .asString()
                .contains(directoryDown ? "Redis" : "Too many attempts")
                .endsWith("The call goes on.");
        assertThat(List.of(ann.stay(), bob.stay())).containsOnly(Optional.empty());
        assertThat(ann.connected()).containsExactly("bob");

        add(ann, "cyd");
        assertThat(cyd.connected()).containsExactly("ann", "bob");
    }

    @Test
    void aPeerWhoIsKeptOutStaysInTheCallAndFollowsLater() {
        Resident ann = person("ann");
        Resident bob = station("bob");
        station("cyd");
        call(ann, "bob");
        town.server.throttled.add(bob);
        add(ann, "cyd");
        town.run(12_000);
        assertThat(bob.connected()).containsExactly("ann");
        assertThat(bob.setbacks).extracting(Message::code).containsExactly(MessageCode.CALL_GOES_ON);
        town.server.throttled.clear();
        town.run(6000);
        assertThat(bob.connected()).containsExactly("ann", "cyd");
    }

    /** The seeds name the rooms so that each end is once the one that gives way. */
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void addingFromBothEndsAtOnceMakesOneRoom(int seed) {
        town = new PaperTown(new PaperServer(true), new Random(seed));
        Resident ann = person("ann");
        Resident bob = station("bob");
        Resident cyd = station("cyd");
        station("dan");
        call(ann, "bob");
        bob.onLine((calls, nowNanos) -> calls.addPerson("dan", nowNanos));
        add(ann, "cyd");
        assertThat(town.seen).contains("moved");
        assertThat(town.server.rooms).hasSize(1);
        assertThat(cyd.connected()).containsExactly("ann", "bob", "dan");
    }

    @Test
    void anUnlistedRoomStaysSoWhoeverReturnsFirst() {
        Resident ann = person("ann");
        Resident bob = person("bob");
        join(DEN, ann);
        join(new RoomKey("den", null, false), bob);
        town.server.restart();
        town.server.register(bob);
        town.run(500);
        assertThat(town.server.rooms.get("den").listed).isFalse();
    }

    @Test
    void onAnOlderServerAMemberStaysOffTheListOfARoomThatWasReopenedAsListed() {
        town = new PaperTown(new PaperServer(false), new Random(1));
        Resident ann = person("ann");
        Resident bob = person("bob");
        Resident eve = person("eve");
        join(DEN, ann, bob);
        town.server.restart();
        town.server.register(eve);
        join(new RoomKey("den", null, false), eve);
        town.residents.forEach(town.server::register);
        town.run(12_000);
        assertThat(ann.connected()).containsExactly("bob");
        assertThat(ann.stay().flatMap(GroupState.Stay::problem))
                .map(Message::code)
                .contains(MessageCode.ROOM_REOPENED_LISTED);

        eve.leave((calls, nowNanos) -> calls.hangUp());
        town.run(6000);
        assertThat(ann.stay().orElseThrow().stage()).isEqualTo(Stage.OPEN);
        assertThat(town.server.rooms.get("den").listed).isFalse();
    }

    @Test
    void askingForAnUnlistedRoomThatIsListedGivesAWarning() {
        Resident bob = person("bob");
        join(new RoomKey("den", null, false), person("ann"));
        join(DEN, bob);
        assertThat(bob.setbacks).extracting(Message::code).containsExactly(MessageCode.ROOM_STAYS_LISTED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stationsLeaveWithTheLastPerson(boolean inNamedRoom) {
        Resident ann = person("ann");
        Resident bob = person("bob");
        Resident door = station("door");
        Resident hall = station("hall");
        if (inNamedRoom) {
            join(DEN, ann);
            add(ann, "door");
        } else {
            call(ann, "door");
        }
        add(ann, "hall");
        add(ann, "bob");
        bob.onLine((calls, nowNanos) -> calls.accept(
                (CallState.Incoming) bob.group.orElseThrow().peers().get(0).call(), nowNanos));
        town.run(1000);
        ann.leave((calls, nowNanos) -> calls.hangUp());
        town.run(1000);
        assertThat(door.connected()).containsExactly("bob", "hall");

        bob.leave((calls, nowNanos) -> calls.hangUp());
        town.run(500);
        assertThat(List.of(door.line.isBusy(), hall.line.isBusy())).containsOnly(false);
    }

    @Test
    void anInvitationToACallThatIsOverOpensNoRoom() {
        Resident ann = person("ann");
        join(RoomKey.adHoc(), ann);
        assertThat(ann.line.isBusy()).isFalse();
    }

    @Test
    void aFaultEndsItsGroupOnceAndTheNextCallWorks() {
        Resident ann = person("ann");
        Resident bob = station("bob");
        bob.failsToOpenLegs = true;
        town.run(10);
        ann.onLine((calls, nowNanos) -> calls.dial("bob", nowNanos));
        town.run(1000);
        assertThat(bob.legsTried).isOne();
        assertThat(List.of(ann.groups.has(job -> true), bob.groups.has(job -> true)))
                .containsOnly(false);

        bob.failsToOpenLegs = false;
        call(ann, "bob");
        assertThat(bob.window.get(0).member("ann").orElseThrow().conversation()).isPresent();
    }

    private Resident person(String name, String... doubts) {
        return town.add(name, false, OnChangedKey.HOLD, doubts);
    }

    private Resident station(String name) {
        return town.add(name, true, OnChangedKey.WARN);
    }

    private void call(Resident caller, String station) {
        town.run(10);
        caller.onLine((calls, nowNanos) -> calls.dial(station, nowNanos));
        town.run(1000);
        assertThat(caller.connected()).containsExactly(station);
    }

    private void join(RoomKey room, Resident... phones) {
        for (Resident phone : phones) {
            phone.leave((calls, nowNanos) -> calls.join(room, nowNanos));
        }
        town.run(1000);
    }

    private void add(Resident phone, String name) {
        phone.onLine(
                (calls, nowNanos) -> assertThat(calls.addPerson(name, nowNanos)).isEmpty());
        town.run(2000);
    }
}
