package intercom.cli;

import intercom.audio.file.FileErrors;
import intercom.call.stats.StatsCsv;
import intercom.internal.threads.EventLoop;
import intercom.media.MediaSample;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
    private volatile @Nullable Writer writer;
    private volatile @Nullable IOException failure;

    /** With no file it discards the rows. */
    StatsFile(@Nullable Path file) {
        this.file = file;
    }

    /** Returns at once, since the phone's thread must not wait for a disk. */
    @Override
    public void accept(MediaSample sample) {
        if (file != null) {
            thread.execute(() -> write(file, sample));
        }
    }

    private void write(Path file, MediaSample sample) {
        if (failure != null) {
            return;
        }
        try {
            if (writer == null) {
                writer = Files.newBufferedWriter(file);
                writer.write(StatsCsv.header() + "\n");
            }
            writer.write(StatsCsv.row(sample) + "\n");
            writer.flush();
        } catch (IOException e) {
            failure = FileErrors.writing(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        if (!thread.awaitTasks(PATIENCE) && file != null) {
            throw new IOException(file + " takes no more rows, so the last ones are missing");
        }
        thread.stop();
        if (failure != null) {
            throw failure;
        }
        if (writer != null) {
            writer.close();
        }
    }
}
