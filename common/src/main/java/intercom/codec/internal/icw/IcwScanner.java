package intercom.codec.internal.icw;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the sound blocks in a stream of bytes, passing over whatever else lies between them. */
public final class IcwScanner {
    private final InputStream in;
    private final ByteBuffer window =
            ByteBuffer.allocate(4 * IcwBlock.MAX_BYTES).limit(0);
    private long bytesFetched;
    private boolean ended;

    public IcwScanner(InputStream in) {
        this.in = in;
    }

    public long position() {
        return bytesFetched - window.remaining();
    }

    /** The version byte here, or -1 if the magic number is not. */
    public int version() throws IOException {
        fill();
        boolean magic = window.remaining() > Integer.BYTES && window.getInt(window.position()) == IcwBlock.MAGIC;
        return magic ? window.get(window.position() + Integer.BYTES) & 0xFF : -1;
    }

    public boolean atEnd() throws IOException {
        fill();
        return !window.hasRemaining();
    }

    /** The next block that starts within so many bytes, valid until the next call; or null. */
    @Nullable
    public IcwBlock next(long withinBytes) throws IOException {
        for (long skipped = 0; skipped < withinBytes && !atEnd(); skipped++) {
            IcwBlock block = IcwBlock.take(window);
            if (block != null) {
                return block;
            }
            window.get();
        }
        return null;
    }

    private void fill() throws IOException {
        if (!ended && window.remaining() < IcwBlock.MAX_BYTES) {
            window.compact();
            int count = in.readNBytes(window.array(), window.position(), window.remaining());
            ended = count < window.remaining();
            bytesFetched += count;
            window.position(window.position() + count).flip();
        }
    }
}
