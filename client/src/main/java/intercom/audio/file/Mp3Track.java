package intercom.audio.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;

/** The sound of an MP3 file, without the silence that coding has put at its ends. */
final class Mp3Track implements FileTrack {
    /** How far a first frame is sought, behind a tag's padding or the rest of a frame that was cut. */
    private static final int MAX_LEADING_BYTES = 1 << 14;

    private static final int MAX_DAMAGED_BYTES = 1 << 20;
    private static final int ID3_V1_BYTES = 128;

    /** Other bytes often look like one header, but not like so many that each lead to the next. */
    private static final int CONVINCING_FRAMES = 3;

    private final Input input;
    private final Mp3Header first;
    private final Layout layout;
    private final OptionalLong declaredFrames;
    private final Damage damage;
    private Mp3Decoder decoder;

    // Files that were joined each have an info frame, from which these count.
    private Mp3Info info = Mp3Info.UNSTATED;
    private long decoded;
    private boolean hasSounded;

    private long position;
    private int next;
    private int end;
    private boolean ended;

    /** Moves to the first frame, if the input is MP3. A pipe with no tag must begin with one, or we would wait for more. */
    static boolean findStart(Input input, boolean tagged) throws IOException {
        return findFrame(input, tagged || input.remaining().isPresent() ? MAX_LEADING_BYTES : 0);
    }

    /** For an input that is at its first frame. */
    Mp3Track(Input input) throws IOException {
        this.input = input;
        first = headerAt(input, 0);
        layout = new Layout(first.sampleRate(), first.channels(), 0);
        damage = new Damage(input, layout);
        decoder = new Mp3Decoder(first);
        declaredFrames = Mp3Info.in(first, input.peek(first.frameBytes())).stream()
                .filter(stated -> stated.codedFrames() > 0)
                .mapToLong(Mp3Info::soundFrames)
                .findFirst();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public OptionalLong frames() {
        return declaredFrames;
    }

    @Override
    public int read(short[] samples, int offset, int frames) throws IOException {
        while (next == end && !ended) {
            ended = !advance();
            if (ended && position == 0 && !hasSounded) {
                throw input.damaged("none of its frames is intact");
            }
        }
        int count = Math.min(frames, end - next);
        System.arraycopy(decoder.samples(), next * layout.channels(), samples, offset, count * layout.channels());
        next += count;
        position += count;
        return count;
    }

    /** Takes a frame or a tag, and returns false at the end. */
    private boolean advance() throws IOException {
        Mp3Header header = headerAt(input, 0);
        if (!header.isValid() || !header.hasLayoutOf(first)) {
            return skipTag() || recover();
        }
        ByteBuffer frame = input.peek(header.frameBytes());
        if (frame.remaining() < header.frameBytes()) {
            return finish(true);
        }
        Optional<Mp3Info> stated = Mp3Info.in(header, frame);
        if (stated.isPresent()) {
            info = stated.get();
            decoded = 0;
            decoder = new Mp3Decoder(first);
        } else {
            decode(frame);
        }
        input.skip(header.frameBytes());
        return true;
    }

    private void decode(ByteBuffer frame) {
        if (decoder.decode(frame)) {
            hasSounded = true;
        } else if (hasSounded || info.codedFrames() > 0) {
            // The first frames of a stream that was cut need bits from before the cut, which is no damage.
            damage.at(position);
        }
        long soundEnd = decoded < info.codedFrames() ? info.leadFrames() + info.soundFrames() : Long.MAX_VALUE;
        end = (int) Math.max(0, Math.min(first.frames(), soundEnd - decoded));
        next = (int) Math.min(end, Math.max(0, info.leadFrames() - decoded));
        decoded += first.frames();
    }

    private boolean skipTag() throws IOException {
        if (input.peekText(3).equals("TAG")) {
            input.skip(ID3_V1_BYTES);
            return true;
        }
        return AudioFile.skipId3Tags(input);
    }

    /** Seeks the next frame. What follows the last one is taken for tags, of which there are many kinds. */
    private boolean recover() throws IOException {
        if (!findFrame(input, MAX_DAMAGED_BYTES)) {
            return finish(info.codedFrames() == 0 && input.peek(1).hasRemaining());
        } else if (!headerAt(input, 0).hasLayoutOf(first)) {
            damage.changeOfLayout(position);
            return false;
        }
        damage.at(position);
        return true;
    }

    private boolean finish(boolean broken) {
        long missing = info.leadFrames() + info.soundFrames() - Math.max(decoded, info.leadFrames());
        if (decoded < info.codedFrames() && missing > 0) {
            input.notice(layout.cutShort(position, position + missing));
        } else if (broken) {
            damage.atEnd(position);
        }
        return false;
    }

    private static boolean findFrame(Input input, int mostSkipped) throws IOException {
        for (int skipped = 0; !beginsFrames(input, skipped == 0); skipped++) {
            if (skipped == mostSkipped || !input.peek(1).hasRemaining()) {
                return false;
            }
            input.skip(1);
        }
        return true;
    }

    /** Fewer frames will do if they run to the very end, and two will if they are where frames were expected. */
    private static boolean beginsFrames(Input input, boolean expected) throws IOException {
        Mp3Header start = headerAt(input, 0);
        int at = 0;
        for (int frame = 0; frame < CONVINCING_FRAMES; frame++) {
            Mp3Header header = headerAt(input, at);
            if (!header.isValid() || !header.hasLayoutOf(start)) {
                return frame > 0 && (input.peek(at + 1).remaining() == at || (expected && frame > 1));
            }
            at += header.frameBytes();
        }
        return true;
    }

    private static Mp3Header headerAt(Input input, int offset) throws IOException {
        ByteBuffer bytes = input.peek(offset + Mp3Header.BYTES);
        return new Mp3Header(bytes.remaining() < offset + Mp3Header.BYTES ? 0 : bytes.getInt(offset));
    }
}
