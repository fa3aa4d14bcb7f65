package intercom.cli;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.RoomRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class JoinCommandTest extends StationFixture {
    private static final RoomRequest HALL = RoomRequest.named("hall");

    @Test
    void itTellsOfEachMemberObeysLinesAndReportsEveryLeg() throws IOException {
        Program door = start("join hall", "--report r.json --stats s.csv --output mix.wav --tracks")
                .await("in room hall");
        Phone ann = phone("ann lee");
        ann.joinRoom(HALL);
        door.await("ann lee is in the room").await("connected to ann lee");
        phone("bob");
        type(door, "add bob\nvolume 50% Ann Lee\npan -30 ann lee\nmute nobody\nvolume 900 ann lee\npan 3\nvolume 70 %");
        door.await("connected to bob");
        type(door, "who");
        door.await("volume 50%, pan -30");
        Run rooms = new Run("peers", "--rooms", "--server", "127.0.0.1:" + port);
        assertThat(rooms.status()).isZero();
        assertThat(rooms.out()).contains("hall\topen\tann lee\t");
        eventually("there are rows", () -> size("s.csv") > 2000);
        ann.hangUp();
        door.await("ann lee left");
        type(door, "hangup");

        assertThat(door.status()).isZero();
        assertThat(door.err()).hasLineCount(3).contains("nobody named nobody", "0 to 200", "pan PERCENT NAME");
        JsonNode report = report("r.json");
        assertThat(report.get("room").asText()).isEqualTo("hall");
        assertThat(report.get("peers").findValuesAsText("peer")).containsExactly("ann lee", "bob");
        assertThat(Files.readString(folder.resolve("s.csv"))).contains(",receive_silent_percent,peer,", ",ann lee,");
        assertThat(size("mix (bob).wav")).isEqualTo(size("mix.wav"));
    }

    @Test
    void anEarlierTakeIsMovedAsideWithItsTracksReportAndStatistics() throws IOException {
        List<String> earlier = List.of("take.wav", "take (ann).wav", "take (bob).wav", "r.json", "s.csv");
        for (String name : earlier) {
            Files.writeString(folder.resolve(name), name);
        }
        phone("ann").joinRoom(HALL);
        Program door = start("join hall", "--report r.json --stats s.csv --output take.wav --tracks");
        eventually("ann is recorded", () -> size("take (ann).wav") > 1000 && size("s.csv") > 100);
        type(door, "hangup");

        assertThat(door.status()).isZero();
        List<String> kept = new ArrayList<>();
        for (String name : folder.toFile().list((parent, name) -> name.matches(".*-\\d{8}-\\d{6}.*"))) {
            kept.add(Files.readString(folder.resolve(name)));
        }
        assertThat(kept).containsExactlyInAnyOrderElementsOf(earlier);
        assertThat(folder.resolve("take (bob).wav")).doesNotExist();
        assertThat(sound("take (ann).wav")).hasSameSizeAs(sound("take.wav"));
        assertThat(report("r.json").get("room").asText()).isEqualTo("hall");
    }

    @Test
    void aloneItStaysForItsSecondsAndASignalStillWritesTheReport() throws IOException {
        assertThat(start("join hall", "--seconds 0.3 --report alone.json").status())
                .isZero();
        assertThat(report("alone.json").get("peers")).isEmpty();

        phone("ann").joinRoom(HALL);
        start("join hall", "--report signal.json").await("connected to ann").close();
        assertThat(report("signal.json").get("peers")).hasSize(1);
    }

    @Test
    void linesThatAreThereFromTheStartActInOrder() throws IOException {
        Files.writeString(folder.resolve("hangup"), "hangup\n");
        assertThat(start("join hall", "< hangup").status()).isZero();

        Phone ann = phone("ann");
        ann.joinRoom(HALL);
        eventually("it is open", () -> !ann.state().presence().roster().rooms().isEmpty());
        Files.writeString(folder.resolve("lines"), "volume 50 ann\nwho\nvolume 20 ann\nwho\ninvite\nhangup\n");
        Program door = start("join hall", "< lines");
        assertThat(door.status()).isZero();
        assertThat(door.out())
                .containsSubsequence(
                        "in room hall", "volume 50%", "volume 20%", "intercom:1:ws://127.0.0.1:" + port + "#hall");
        assertThat(door.err()).isEmpty();
    }

    @Test
    void anInvitationKeepsItsRoomPrivateWhenItsGuestIsFirst() throws IOException {
        Files.writeString(folder.resolve("secret"), "sesame\n");
        Program invite = run("invite hall --unlisted --room-password-file secret");
        assertThat(invite.status()).isZero();
        String join = "join '" + invite.out().strip() + "' --input none --output none --seconds 0.1";
        try (Program without = new Program(folder, join);
                Program with = new Program(folder, join + " --room-password-file secret")) {
            assertThat(without.status()).isOne();
            assertThat(without.err()).contains("hall has a password", "--room-password-file");
            with.await("in room hall (unlisted, password)");
        }
    }

    @Test
    void aWrongPasswordIsOneLine() throws IOException {
        Phone ann = phone("ann");
        ann.joinRoom(new RoomRequest("hall", "sesame", false));
        eventually("it is open", () -> !ann.state().presence().roster().rooms().isEmpty());
        Program stranger = start("join hall", "");
        assertThat(stranger.status()).isOne();
        assertThat(stranger.err())
                .isEqualToIgnoringNewLines("intercom: The password for the room hall is missing or wrong.");

        Files.writeString(folder.resolve("secret"), "sesame\n");
        start("join hall", "--room-password-file secret").await("in room hall (password)");
    }

    @Test
    void aChangedKeyIsRefusedAndReportedWhileTheOthersAreHeard() throws IOException {
        assertThat(run("keys trust ann " + "ab".repeat(32)).status()).isZero();
        phone("ann").joinRoom(HALL);
        phone("eve").joinRoom(HALL);
        start("join hall", "--on-changed-key refuse --report r.json")
                .await("Refused: ann")
                .await("connected to eve")
                .close();
        assertThat(report("r.json").get("peers").findValuesAsText("refused")).containsExactly("true", "false");
    }

    @Test
    void aListenerFollowsItsCallerIntoARoomAndIsFreeAfterIt() throws IOException {
        Program door = listen("--report r.json");
        Phone ann = phone("ann");
        Phone bob = phone("bob");
        ann.call("door");
        eventually("the door answers", () -> ann.state().call() instanceof CallState.Connected);
        ann.addPerson("bob");
        door.await("connected to bob");
        ann.hangUp();
        bob.hangUp();

        assertThat(report("r.json").get("peer").asText()).isEqualTo("ann");
        assertThat(report("r.json").get("peers")).hasSize(2);
        eventually(
                "the door is free", () -> ann.state().presence().roster().busy().isEmpty());
        visit(ann, () -> true);
        assertThat(report("r-2.json").has("peers")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"hall, --tracks, --tracks needs a file", "' ', --unlisted, ROOM: A name cannot be empty"})
    void badUsageIsRefusedAtOnce(String room, String flag, String message) {
        Run run = new Run("join", room, flag, "--input", "none", "--output", "none");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
