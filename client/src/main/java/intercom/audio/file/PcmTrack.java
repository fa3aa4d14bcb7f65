package intercom.audio.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** The uncompressed sound of a WAV, AIFF or AU file, which starts at the input's position. */
final class PcmTrack implements FileTrack {
    private final Input input;
    private final Layout layout;
    private final SampleConverter converter;
    private final int frameBytes;
    private final OptionalLong declaredBytes;
    private final OptionalLong frames;
    private long framesRead;
    private boolean ended;

    /** Without a declared length, the sound runs to the end of the input. */
    PcmTrack(Input input, Layout layout, Encoding encoding, OptionalLong declaredBytes) throws IOException {
        if (!encoding.isValid()) {
            throw input.damaged("it declares " + encoding.bits() + "-bit samples in " + encoding.bytes() + " bytes");
        }
        this.input = input;
        this.layout = layout;
        this.declaredBytes = declaredBytes;
        converter = new SampleConverter(encoding, input);
        frameBytes = encoding.bytes() * layout.channels();
        long bytes =
                Math.min(declaredBytes.orElse(Long.MAX_VALUE), input.remaining().orElse(Long.MAX_VALUE));
        frames = bytes == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(bytes / frameBytes);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public OptionalLong frames() {
        return frames;
    }

    @Override
    public int read(short[] samples, int offset, int wantedFrames) throws IOException {
        if (ended) {
            return 0;
        }
        long framesLeft = frames.orElse(Long.MAX_VALUE) - framesRead;
        int limit = (int) Math.min(Math.min(wantedFrames, framesLeft), Input.MAX_PEEK_BYTES / frameBytes);
        ByteBuffer bytes = input.peek(limit * frameBytes);
        int count = bytes.remaining() / frameBytes;
        converter.convert(bytes, samples, offset, count * layout.channels());
        input.skip((long) count * frameBytes);
        framesRead += count;
        if (count == 0) {
            ended = true;
            checkEnd();
        }
        return count;
    }

    private void checkEnd() throws IOException {
        if (declaredBytes.isEmpty()) {
            return;
        }
        long declaredFrames = declaredBytes.getAsLong() / frameBytes;
        if (framesRead < declaredFrames) {
            input.notice(layout.cutShort(framesRead, declaredFrames));
            return;
        }
        input.skip(declaredBytes.getAsLong() % frameBytes);
        ChunkHeader.skipPadding(input, declaredBytes.getAsLong());
        if (!ChunkHeader.isNextOrEnd(input)) {
            input.notice(
                    "its header ends the sound at " + layout.time(framesRead) + "; the data after that was left out");
        }
    }
}
