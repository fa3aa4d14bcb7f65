package intercom.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** The bytes of a file or a pipe, with a look ahead, and the wording of whatever there is to say about them. */
final class Input implements Closeable {
    static final int MAX_PEEK_BYTES = 1 << 16;

    private final Path path;
    private final InputStream stream;
    private final OptionalLong size;
    private final List<String> notices = new ArrayList<>();
    private final byte[] buffer = new byte[MAX_PEEK_BYTES];
    private int start;
    private int end;
    private long position;

    /** A stream of known size must be able to skip both ways. */
    Input(Path path, InputStream stream, OptionalLong size) {
        this.path = path;
        this.stream = stream;
        this.size = size;
    }

    static Input open(Path path) throws IOException {
        if (path.toString().equals("-")) {
            return new Input(Path.of("standard input"), System.in, OptionalLong.empty());
        }
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            if (file.isDirectory()) {
                throw new IOException("it is a folder; name a sound file");
            }
            OptionalLong size = file.isRegularFile() ? OptionalLong.of(file.size()) : OptionalLong.empty();
            return new Input(path, new FileInputStream(path.toFile()), size);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    long position() {
        return position;
    }

    /** Empty for a pipe. */
    OptionalLong remaining() {
        return size.isPresent() ? OptionalLong.of(Math.max(0, size.getAsLong() - position)) : size;
    }

    /** A view of the next bytes, fewer only at the end, that is valid until the next peek. */
    ByteBuffer peek(int count) throws IOException {
        if (end - start < count) {
            fill(count);
        }
        return ByteBuffer.wrap(buffer, start, Math.min(count, end - start)).slice();
    }

    /** As {@link #peek}, of whatever has arrived. It waits for one byte only, since a pipe may be live. */
    ByteBuffer peekReady() throws IOException {
        return peek(peek(1).hasRemaining() ? end - start : 0);
    }

    /** The next bytes as one character each. */
    String peekText(int count) throws IOException {
        return ISO_8859_1.decode(peek(count)).toString();
    }

    /** Takes a part of a header, which must be there in full. */
    ByteBuffer take(int count, ByteOrder order) throws IOException {
        ByteBuffer bytes = peek(count).order(order);
        if (bytes.remaining() < count) {
            throw damaged("it ends before its sound begins");
        }
        skip(count);
        return bytes;
    }

    String takeText(int count) throws IOException {
        return ISO_8859_1.decode(take(count, ByteOrder.BIG_ENDIAN)).toString();
    }

    /** Moves on, but not past the end. */
    void skip(long count) throws IOException {
        if (count > end - start && size.isPresent()) {
            seek(position + Math.min(count, remaining().getAsLong()));
            return;
        }
        for (long left = count; left > 0 && (start < end || peek(1).hasRemaining()); ) {
            int step = (int) Math.min(left, end - start);
            start += step;
            position += step;
            left -= step;
        }
    }

    /** Goes back to sound that came before its description, if it did. */
    void returnTo(long soundStart) throws IOException {
        if (soundStart == position) {
            return;
        }
        if (size.isEmpty()) {
            throw refusal(
                    "describes its sound only at the end, so it cannot be read from a pipe; save it to a file first");
        }
        seek(soundStart);
    }

    void notice(String text) {
        String line = FileErrors.printable(path) + ": " + text;
        if (!notices.contains(line)) {
            notices.add(line);
        }
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    UnsupportedAudioException refusal(String predicate) {
        return new UnsupportedAudioException(FileErrors.printable(path) + " " + predicate);
    }

    UnsupportedAudioException damaged(String how) {
        return refusal("is damaged: " + how + "; copy or export it again");
    }

    UnsupportedAudioException unsupported(String form) {
        return refusal("is " + form + ", which is not supported; convert it to PCM WAV or FLAC first");
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    private void seek(long target) throws IOException {
        long distance = target - position - (end - start);
        if (stream.skip(distance) != distance) {
            throw damaged("it changed while it was being read");
        }
        start = end = 0;
        position = target;
    }

    private void fill(int count) throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        try {
            for (int got = 0; end < count && got >= 0; end += Math.max(0, got)) {
                got = stream.read(buffer, end, buffer.length - end);
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }
}
