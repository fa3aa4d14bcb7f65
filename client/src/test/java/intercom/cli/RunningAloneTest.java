package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.file.WavWriter;
import intercom.call.Phone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
@Tag("slow")
class RunningAloneTest extends StationFixture {
    @Test
    void itWaitsForItsServerAndThenForItsName() throws IOException {
        Phone holder = phone("door");
        Program door = start("listen", "--wait").await("already taken");
        holder.close();
        door.await("registered as door").close();

        server.close();
        Program early = start("listen", "--wait").await("Cannot connect");
        startServer();
        early.await("registered as door");

        visit(phone("ann"), () -> true);
        assertThat(early.err()).containsOnlyOnce("Cannot connect");
    }

    @Test
    void aFullDiskIsToldOfDuringTheCallAndTheNextIsAnswered() throws IOException {
        Program door = listen("--output /dev/full --stats /dev/full --report /dev/full");
        Phone ann = phone("ann");

        visit(ann, () -> door.err().split("no space left", -1).length > 2);
        door.await("no space left", 3);
        visit(ann, () -> true);

        door.await("ended after", 2);
    }

    @Test
    void anInputThatVanishesCostsOnlyItsSound() throws IOException {
        Path greeting = folder.resolve("greeting.wav");
        new WavWriter(greeting, 48_000, 2).close();
        Program door = listen("--input greeting.wav");
        Files.delete(greeting);
        Phone ann = phone("ann");

        visit(ann, () -> true);
        door.await("the next caller hears silence");
        visit(ann, () -> true);

        door.await("ended after", 2);
    }

    @Test
    void aClosedStandardInputGivesNoLines() throws IOException {
        Program door = listen("--once <&-");
        visit(phone("ann"), () -> true);

        assertThat(door.status()).isZero();
        assertThat(door.err()).doesNotContain("ignored");
        assertThat(start("call ann", "--input - <&-")
                        .await("standard input is closed")
                        .status())
                .isOne();
    }

    @Test
    void aDeviceThatIsNotThereYetIsAwaited() throws IOException {
        Program door = listen("--input 'Late USB card' --audio java");

        assertThat(door.err()).contains("Late USB card", "once it appears");
    }

    @Test
    void anEarlierRunsFilesAreMovedAsideOnceThereIsACall() throws IOException {
        List<String> earlier = List.of("heard.wav", "heard-2.wav", "r.json", "r-2.json", "s.csv");
        for (String name : earlier) {
            Files.writeString(folder.resolve(name), name);
        }
        Program door = listen("--once --output heard.wav --report r.json --stats s.csv");
        assertThat(folder.resolve("heard.wav")).hasContent("heard.wav");

        visit(phone("ann"), () -> size("heard.wav") > 1000 && size("s.csv") > 100);

        assertThat(door.status()).isZero();
        assertThat(report("r.json").path("peer").asText()).isEqualTo("ann");
        List<String> kept = new ArrayList<>();
        for (String name :
                folder.toFile().list((parent, name) -> name.matches("(heard|r|s)-\\d{8}-\\d{6}(-2)?\\.\\w+"))) {
            kept.add(Files.readString(folder.resolve(name)));
        }
        assertThat(kept).containsExactlyInAnyOrderElementsOf(earlier);
    }
}
