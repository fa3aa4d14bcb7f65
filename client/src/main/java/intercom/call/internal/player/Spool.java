package intercom.call.internal.player;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import intercom.audio.Sound;
import intercom.audio.file.AudioReader;
import intercom.audio.file.FileErrors;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A file's sound, decoded piece by piece into a temporary file. Readers go only forwards; from here any frame is at hand
 * at once, whatever the format. One thread works it, and any may ask about it.
 */
final class Spool implements Closeable {
    static final int PIECE_FRAMES = Sound.RATE / 4;
    static final int MAX_HOURS = 2;

    private static final long MAX_FRAMES = MAX_HOURS * 3600L * Sound.RATE;
    private static final int FRAME_BYTES = 4;
    private static final Path FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

    private final AudioReader reader;
    private final long declaredFrames;
    private final FileChannel file;
    private final short[] piece = new short[2 * PIECE_FRAMES];
    private final ByteBuffer bytes =
            ByteBuffer.allocate(FRAME_BYTES * PIECE_FRAMES).order(ByteOrder.nativeOrder());
    private volatile List<String> notices = List.of();
    private volatile long frames;
    private volatile boolean whole;

    /** Takes over a reader at the rate of a call. */
    Spool(AudioReader reader) throws IOException {
        this.reader = reader;
        declaredFrames = Math.min(MAX_FRAMES, reader.frames().orElse(0));
        try {
            file = FileChannel.open(Files.createTempFile("intercom-", ".pcm"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            reader.close();
            throw FileErrors.writing(FOLDER, e);
        }
    }

    /** How many have been decoded. */
    long frames() {
        return frames;
    }

    /** The best guess at how many there will be. */
    long expectedFrames() {
        return whole ? frames : Math.max(frames, declaredFrames);
    }

    boolean isWhole() {
        return whole;
    }

    boolean isFull() {
        return frames >= MAX_FRAMES;
    }

    List<String> notices() {
        return notices;
    }

    /** Decodes one more piece. After a failure the sound ends with what there is. */
    void grow() throws IOException {
        int count = -1;
        try {
            count = isFull() ? -1 : append(reader.read(piece, PIECE_FRAMES));
        } finally {
            notices = reader.notices();
            whole = count < 0;
        }
    }

    /** Reads at most a piece, and no further than has been decoded. Returns the count of frames. */
    int read(long start, short[] sound, int most) throws IOException {
        int count = (int) Math.max(0, Math.min(Math.min(most, PIECE_FRAMES), frames - start));
        bytes.clear().limit(FRAME_BYTES * count);
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, FRAME_BYTES * start + bytes.position()) < 0) {
                    throw new EOFException("a temporary file has been cut short");
                }
            }
        } catch (IOException e) {
            throw FileErrors.reading(FOLDER, e);
        }
        bytes.flip().asShortBuffer().get(sound, 0, 2 * count);
        return count;
    }

    private int append(int count) throws IOException {
        int added = Math.max(0, count);
        long end = frames;
        bytes.clear().limit(FRAME_BYTES * added).asShortBuffer().put(piece, 0, 2 * added);
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, FRAME_BYTES * end + bytes.position());
            }
        } catch (IOException e) {
            throw FileErrors.writing(FOLDER, e);
        }
        frames = end + added;
        return count;
    }

    @Override
    public void close() throws IOException {
        try (reader) {
            file.close();
        }
    }
}
