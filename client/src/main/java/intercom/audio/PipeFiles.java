package intercom.audio;

import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.FileErrors;
import intercom.audio.internal.pipe.FileSplitter;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The sound files on a pipe, one after another. The pipe stays open between them, since a writer dies without a reader. */
final class PipeFiles implements Closeable {
    private final Path name;
    private final SoundSettings settings;
    private final InputStream pipe;
    private final FileSplitter splitter;
    private boolean inFile;

    /** Waits for a named pipe's first writer. {@code -} is standard input. */
    PipeFiles(Path path, SoundSettings settings) throws IOException {
        boolean standardInput = path.toString().equals("-");
        name = standardInput ? Path.of("standard input") : path;
        this.settings = settings;
        try {
            pipe = standardInput ? System.in : new FileInputStream(path.toFile());
        } catch (IOException e) {
            throw FileErrors.reading(name, e);
        }
        splitter = new FileSplitter(pipe);
    }

    /** The next file at the rate of a call, or null if nobody is writing. If one is {@code required}, that is refused. */
    @Nullable
    AudioReader next(boolean required) throws IOException {
        try {
            if (inFile) {
                splitter.skipRest();
            }
            inFile = splitter.beginFile();
        } catch (IOException e) {
            throw FileErrors.reading(name, e);
        }
        if (!inFile && !required) {
            return null;
        }
        AudioReader reader =
                AudioFile.openStream(splitter, name, Sound.RATE, settings.channelChoice(), settings.inputChannels());
        splitter.headerWasRead();
        return reader;
    }

    boolean ranDry() {
        return splitter.ranDry();
    }

    @Override
    public void close() throws IOException {
        pipe.close();
    }
}
