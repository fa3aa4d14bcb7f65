package intercom.audio.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * The sound of a FLAC file. Damaged frames become silence of the same length, with a notice.
 *
 * <p>JFLAC is not used because it gives no sound and no error for 32-bit files, and prints debugging lines to standard
 * output for some valid ones.
 */
final class FlacTrack implements FileTrack {
    private static final int STREAM_INFO_BYTES = 34;

    /** {@code frames} is 0 when the encoder did not know the length. */
    record StreamInfo(Layout layout, int sampleBits, int blockFrames, long frames) {}

    private final Input input;
    private final StreamInfo stream;
    private final FlacBits bits;
    private final FlacFrame frame;
    private final Damage damage;
    private long position;
    private int silentFramesLeft;
    private int soundFramesLeft;
    private boolean ended;

    FlacTrack(Input input) throws IOException {
        this.input = input;
        stream = readMetadata(input);
        bits = new FlacBits(input);
        frame = new FlacFrame(bits, stream);
        damage = new Damage(input, stream.layout());
        SampleConverter.noticeReduction(input, stream.sampleBits(), false);
    }

    @Override
    public Layout layout() {
        return stream.layout();
    }

    @Override
    public OptionalLong frames() {
        return stream.frames() == 0 ? OptionalLong.empty() : OptionalLong.of(stream.frames());
    }

    @Override
    public int read(short[] samples, int offset, int frames) throws IOException {
        if (soundFramesLeft == 0 && !ended) {
            findFrame();
        }
        int count = Math.min(frames, silentFramesLeft > 0 ? silentFramesLeft : soundFramesLeft);
        if (silentFramesLeft > 0) {
            Arrays.fill(samples, offset, offset + count * layout().channels(), (short) 0);
            silentFramesLeft -= count;
        } else if (count > 0) {
            frame.copy(frame.length() - soundFramesLeft, count, samples, offset);
            soundFramesLeft -= count;
        }
        position += count;
        return count;
    }

    private void findFrame() throws IOException {
        boolean skipped = false;
        for (; !bits.atEnd(); skipped = true) {
            if (frame.read()) {
                soundFramesLeft = frame.length();
                if (skipped) {
                    silentFramesLeft = Damage.silenceFor(frame.start() - position);
                    damage.at(position);
                }
                return;
            }
        }
        ended = true;
        if (position < stream.frames()) {
            input.notice(layout().cutShort(position, stream.frames()));
        } else if (skipped && position != stream.frames()) {
            damage.atEnd(position);
        } else if (skipped && position == 0) {
            throw input.damaged("none of its frames is intact");
        }
    }

    private static StreamInfo readMetadata(Input input) throws IOException {
        int header = input.take(8, ByteOrder.BIG_ENDIAN).getInt(4);
        if ((header & Integer.MAX_VALUE) != STREAM_INFO_BYTES) {
            throw input.damaged("it does not start with a STREAMINFO block");
        }
        ByteBuffer fields = input.take(STREAM_INFO_BYTES, ByteOrder.BIG_ENDIAN);
        long packed = fields.getLong(10);
        Layout layout = Layout.checked(input, packed >>> 44, ((packed >> 41) & 7) + 1, 0);
        int sampleBits = (int) ((packed >> 36) & 31) + 1;
        StreamInfo stream = new StreamInfo(layout, sampleBits, fields.getChar(2), packed & ((1L << 36) - 1));
        // The top bit marks the last block. Tags and pictures are of no use here.
        while (header >= 0) {
            header = input.take(4, ByteOrder.BIG_ENDIAN).getInt();
            input.skip(header & 0xFF_FFFF);
        }
        return stream;
    }
}
