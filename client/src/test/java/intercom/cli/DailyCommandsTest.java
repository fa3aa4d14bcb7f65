package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.Eventually;
import intercom.audio.Sound;
import intercom.audio.file.WavWriter;
import intercom.call.Phone;
import intercom.net.RoomRequest;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code announce}, {@code monitor} and several rooms, as a script sees them. */
@Tag("slow")
class DailyCommandsTest extends StationFixture {
    private static final short LOUD = 8000;

    @Test
    void anAnnouncementToAnIdleListenerIsACallThatOnlyPlays() throws IOException {
        write("words.wav", 1);
        Program door = listen("--input words.wav --output heard.wav --report door.json --stats door.csv --buffer 250");
        Program ann = start("announce door nobody", "--name ann --input words.wav --report ann.json");

        assertThat(ann.status()).isZero();
        assertThat(ann.out()).contains("door played it", "nobody did not play it: Nobody named");
        assertThat(report("ann.json").get("played").toString()).isEqualTo("[\"door\"]");
        assertThat(report("door.json").get("peer").asText()).isEqualTo("ann");
        assertThat(report("door.json").get("sent").get("packets").asInt()).isZero();
        assertThat(loudFrames("heard.wav")).isGreaterThan(Sound.RATE / 2);
        assertThat(size("door.csv")).isPositive();
        assertThat(door.out()).contains("announcement from ann").doesNotContain("call from");
    }

    @Test
    void itFailsIfNobodyPlaysIt() throws IOException {
        write("words.wav", 1);
        Program alone = start("announce --all", "--input words.wav");
        assertThat(alone.status()).isOne();
        assertThat(alone.err()).hasLineCount(1).contains("Nobody else is online");

        phone("program");
        Program refused = start("announce --all", "--input words.wav");
        assertThat(refused.status()).isOne();
        assertThat(refused.err()).contains("nobody played");
    }

    @Test
    void aMonitorTellsOfSoundAndQuietAndOfAnInputThatHasEnded() throws IOException {
        write("cry.wav", 1);
        listen("--input cry.wav");
        Program ann = start("monitor door", "--name ann --output heard.wav").await("microphone at door");
        type(ann, "acknowledge\nthreshold 5\nhangup");

        assertThat(ann.status()).isZero();
        assertThat(ann.out().lines())
                .containsSubsequence("monitoring door", "sound at door", "quiet at door", "lost door");
        assertThat(ann.err()).contains("from -90 to 0");
        assertThat(loudFrames("heard.wav")).isGreaterThan(Sound.RATE / 2);
    }

    @Test
    void aCallBesideAMonitorHasItsOwnReportAndItsEndLeavesTheMonitorListening() throws IOException {
        write("cry.wav", 60);
        Program door = listen("--input cry.wav --report door.json");
        Program ann = start("monitor door", "--name ann").await("sound at door");
        Phone bob = phone("bob");
        bob.call("door");
        door.await("connected to bob");
        type(door, "hangup");
        assertThat(report("door.json").get("peer").asText()).isEqualTo("bob");

        type(ann, "threshold 0");
        ann.await("quiet at door");
        type(ann, "threshold -40");
        ann.await("sound at door", 2);
        type(ann, "hangup");
        assertThat(ann.status()).isZero();
        assertThat(ann.out()).doesNotContain("lost door");
        assertThat(report("door-2.json").get("peer").asText()).isEqualTo("ann");
    }

    @Test
    void roomsAreJoinedAndLeftByLinesAndEachIsInTheReport() throws IOException {
        Program door = start("join stage cameras", "--report r.json").await("in room cameras");
        phone("ann").joinRoom(RoomRequest.named("cameras"));
        door.await("ann is in the room cameras").await("connected to ann");
        type(door, "join wings\ntalk off stage\nwho\nleave stage\nleave cameras\nleave wings");

        assertThat(door.status()).isZero();
        assertThat(door.out()).contains("in stage, talk off:", "in cameras, talk on:", "in wings, talk off:");
        assertThat(report("r.json").get("groups").findValuesAsText("room"))
                .containsExactly("stage", "cameras", "wings");
    }

    @Test
    void oneRoomThatKeepsItOutEndsTheCommand() throws IOException {
        Phone ann = phone("ann");
        ann.joinRoom(new RoomRequest("vault", "sesame", false));
        Eventually.eventually(
                "it is open", () -> !ann.state().presence().roster().rooms().isEmpty());
        Program door = start("join stage vault", "");

        assertThat(door.status()).isOne();
        assertThat(door.err()).hasLineCount(1).contains("password for the room vault");
    }

    @ParameterizedTest
    @CsvSource({
        "announce, names or --all",
        "announce bob --all, names or --all",
        "monitor bob --threshold 3, -90 to 0",
        "join a b c d e f g, at most 6",
        "join a --feed --listen-only, exclude",
        "call bob --talk maybe, --talk takes"
    })
    void badUsageIsOneLine(String words, String hint) {
        Run run = new Run((Object[]) words.split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(hint);
    }

    /** A square wave, so that every frame of it is loud. */
    private void write(String name, int seconds) throws IOException {
        short[] sound = new short[2 * seconds * Sound.RATE];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) (i / 100 % 2 == 0 ? LOUD : -LOUD);
        }
        try (WavWriter file = new WavWriter(folder.resolve(name), Sound.RATE, 2)) {
            file.write(sound, sound.length / 2);
        }
    }

    private int loudFrames(String name) throws IOException {
        short[] sound = sound(name);
        return (int) IntStream.range(0, sound.length / 2)
                .filter(i -> Math.abs(sound[2 * i]) > LOUD / 2)
                .count();
    }
}
