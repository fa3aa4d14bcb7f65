package intercom.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackRecorderTest {
    @Test
    void tracksAreLeftAloneWhenTheirMixIsSomebodyElses(@TempDir Path folder) throws IOException {
        Path taken = Files.writeString(folder.resolve("take.wav"), "theirs");
        Path track = Files.writeString(folder.resolve("take (ann).wav"), "theirs");
        Recorder mix = Recorder.openPrepared(
                CompletableFuture.completedFuture(null), () -> Files.createFile(taken), taken, Recorder.Sides.HEARD);
        TrackRecorder tracks = new TrackRecorder(mix.whenOpened());
        tracks.add(track);
        tracks.endBlock(48);

        mix.close();
        assertThat(tracks.finish().join()).as("ended in time").isEqualTo(true);
        assertThat(mix.problem()).isPresent();
        assertThat(track).hasContent("theirs");
    }
}
