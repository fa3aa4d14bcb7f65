package intercom.cli;

import intercom.audio.Recorder;
import intercom.audio.file.FileErrors;
import intercom.call.stats.StatsCsv;
import intercom.internal.threads.EventLoop;
import intercom.media.MediaSample;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The CSV of {@code --stats}, which can be read while it grows. The file is left alone until there is a first row, and
 * a failure to write is held back until {@link #close}, so that it does not end the call.
 */
final class StatsFile implements Consumer<MediaSample>, Closeable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final @Nullable Path file;
    private final EventLoop thread = new EventLoop("stats-file");
    private final Recorder.Preparation preparation;
    private final Consumer<IOException> warning;
    private volatile @Nullable OutputStream out;
    private volatile @Nullable IOException failure;
    private boolean headed;
    private boolean failing;

    /** With no file it discards the rows. */
    StatsFile(@Nullable Path file) {
        this(file, () -> {}, failure -> {});
    }

    /** The warning is given each failure that ends a run of good rows. Later rows are tried all the same. */
    StatsFile(@Nullable Path file, Recorder.Preparation preparation, Consumer<IOException> warning) {
        this.file = file;
        this.preparation = preparation;
        this.warning = warning;
    }

    /** Returns at once, since the phone's thread must not wait for a disk. */
    @Override
    public void accept(MediaSample sample) {
        if (file != null) {
            thread.execute(() -> write(file, StatsCsv.header(), StatsCsv.row(sample)));
        }
    }

    /** For a room, whose rows have one more column. */
    void acceptOfMember(String member, MediaSample sample) {
        if (file != null) {
            thread.execute(() -> write(file, StatsCsv.header(List.of("peer")), StatsCsv.row(sample, List.of(member))));
        }
    }

    private void write(Path file, String header, String row) {
        try {
            if (out == null) {
                preparation.run();
                out = Files.newOutputStream(file);
            }
            // A row that a full disk cut short must not run into the next.
            String before = !headed ? header + "\n" : failing ? "\n" : "";
            out.write((before + row + "\n").getBytes(StandardCharsets.UTF_8));
            headed = true;
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                failing = true;
                failure = FileErrors.writing(file, e);
                warning.accept(failure);
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (!thread.awaitTasks(PATIENCE) && file != null) {
            throw new IOException(file + " takes no more rows, so the last ones are missing");
        }
        thread.stop();
        if (out != null) {
            out.close();
        }
        if (failure != null) {
            throw failure;
        }
    }
}
