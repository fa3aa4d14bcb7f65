package intercom.lab.simulation;

import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.media.MediaEndpoint;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * A file's sound at the rate of a call: once, or cut or repeated to a given length.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class LoopedFile implements Simulation.Source, Closeable {
    private final Path file;
    private final OptionalLong length;
    private final AudioReader firstPass;
    private AudioReader reader;
    private short[] part = new short[0];
    private long position;
    private long passStart;

    public LoopedFile(Path file, OptionalLong lengthFrames) throws IOException {
        this.file = file;
        length = lengthFrames;
        firstPass = AudioFile.open(file, MediaEndpoint.FRAMES_PER_SECOND);
        reader = firstPass;
    }

    /** The length, if known beforehand. */
    public OptionalLong frames() {
        return length.isPresent() ? length : firstPass.frames();
    }

    public List<String> notices() {
        return firstPass.notices();
    }

    @Override
    public int read(short[] stereo, int frames) throws IOException {
        if (length.isEmpty()) {
            return reader.read(stereo, frames);
        }
        if (part.length < 2 * frames) {
            part = new short[2 * frames];
        }
        int wanted = (int) Math.min(frames, length.getAsLong() - position);
        for (int done = 0; done < wanted; ) {
            int count = reader.read(part, wanted - done);
            if (count < 0) {
                startAgain();
            } else {
                System.arraycopy(part, 0, stereo, 2 * done, 2 * count);
                done += count;
                position += count;
            }
        }
        return wanted == 0 ? -1 : wanted;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private void startAgain() throws IOException {
        if (position == passStart || !Files.isRegularFile(file)) {
            throw new IOException("Cannot repeat " + file + ", which is empty or a pipe; leave out --seconds.");
        }
        passStart = position;
        reader.close();
        reader = AudioFile.open(file, MediaEndpoint.FRAMES_PER_SECOND);
    }
}
