package intercom.audio.file;

import java.io.IOException;
import java.util.OptionalLong;

/** A file's sound as 16-bit samples in its own channels. */
interface FileTrack {
    Layout layout();

    OptionalLong frames();

    /** Puts at least one and at most {@code frames} interleaved frames at {@code offset}, or returns 0 at the end. */
    int read(short[] samples, int offset, int frames) throws IOException;
}
