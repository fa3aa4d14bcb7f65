package intercom.audio.file;

import com.jcraft.jogg.Page;
import com.jcraft.jogg.SyncState;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The pages of an Ogg file whose checksums hold. */
final class OggPages {
    private static final int MAX_DAMAGED_BYTES = 1 << 20;

    private final Input input;
    private final SyncState sync = new SyncState();

    OggPages(Input input) {
        this.input = input;
    }

    /** A page is valid until the next is asked for. Empty at the end, and after too much that is no page. */
    Optional<Page> next() throws IOException {
        Page page = new Page();
        for (int skipped = 0; skipped < MAX_DAMAGED_BYTES; ) {
            int bytes = sync.pageseek(page);
            if (bytes > 0) {
                return Optional.of(page);
            } else if (bytes == 0 && !fill()) {
                break;
            }
            skipped -= bytes;
        }
        return Optional.empty();
    }

    private boolean fill() throws IOException {
        ByteBuffer bytes = input.peekReady();
        int count = bytes.remaining();
        int offset = sync.buffer(count);
        if (count > 0) {
            bytes.get(sync.data, offset, count);
            sync.wrote(count);
            input.skip(count);
        }
        return count > 0;
    }
}
