package intercom.audio.internal.pipe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;

/**
 * Reads a pipe one sound file at a time. A file ends when its writer goes, or where the next one's signature is: a program
 * that writes to a pipe cannot state its length, and the next writer may come before the reader sees the last one go.
 */
public final class FileSplitter extends InputStream {
    private static final int SIGNATURE_BYTES = 12;

    /** Each fixes at least 55 bits, so sound does not match by chance. */
    private static final Pattern SIGNATURE = Pattern.compile(
            "(RIFF|RIFX|RF64|BW64)....WAVE|FORM....AIF[FC]|fLaC[\\x00\\x80]\\x00\\x00\\x22....|\\.snd\\x00{3}.....|dns\\..\\x00{3}...."
                    + "|OggS\\x00\\x02\\x00{6}",
            Pattern.DOTALL);

    private final InputStream pipe;
    private final byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;

    /** No other file starts before this. It trails {@link #start} when a signature may have come only in part. */
    private int searched;

    private boolean writerGone;
    private boolean inTags;
    private boolean ranDry;

    public FileSplitter(InputStream pipe) {
        this.pipe = pipe;
    }

    /** Moves to the start of a file. False if nobody is writing, which a named pipe may be asked again. */
    public boolean beginFile() throws IOException {
        start = searched;
        writerGone = false;
        while (end - start < SIGNATURE_BYTES && !writerGone) {
            fill();
        }
        String first = new String(buffer, start, Math.min(4, end - start), ISO_8859_1);
        inTags = first.startsWith("ID3") || first.equals("fLaC") || first.equals("OggS");
        searched = Math.min(start + 1, end);
        return start < end;
    }

    /** Until then signatures did not count if the file began with tags, which may quote other files' headers. */
    public void headerWasRead() {
        inTags = false;
    }

    /** Whether the pipe was found empty since this was last asked. */
    public boolean ranDry() {
        boolean answer = ranDry;
        ranDry = false;
        return answer;
    }

    /** Drops what is left of this file, so that its writer is neither held up nor broken off. */
    public void skipRest() throws IOException {
        inTags = false;
        for (int count = ready(); count > 0; count = ready()) {
            start += count;
        }
    }

    @Override
    public int read() throws IOException {
        return ready() > 0 ? Byte.toUnsignedInt(buffer[start++]) : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        int count = Math.min(ready(), length);
        System.arraycopy(buffer, start, bytes, offset, count);
        start += count;
        return count == 0 ? -1 : count;
    }

    /** Waits for bytes of this file and counts them, or gives 0 at its end. None is held back, since sound may be live. */
    private int ready() throws IOException {
        while (true) {
            boolean found = findSignature();
            if (found && inTags && searched <= start) {
                searched++;
            } else if (found) {
                return Math.max(0, searched - start);
            } else if (writerGone) {
                searched = end;
                return end - start;
            } else if (start < end) {
                return end - start;
            } else {
                fill();
            }
        }
    }

    private boolean findSignature() {
        for (; searched + SIGNATURE_BYTES <= end; searched++) {
            if (mayBeSignature(searched)
                    && SIGNATURE
                            .matcher(ISO_8859_1.decode(ByteBuffer.wrap(buffer, searched, SIGNATURE_BYTES)))
                            .matches()) {
                return true;
            }
        }
        return false;
    }

    /** Spares nearly all sound the pattern. */
    private boolean mayBeSignature(int at) {
        return "RBFf.dO".indexOf(buffer[at]) >= 0 && "IFWOLsng".indexOf(buffer[at + 1]) >= 0;
    }

    private void fill() throws IOException {
        int kept = Math.min(start, searched);
        System.arraycopy(buffer, kept, buffer, 0, end - kept);
        start -= kept;
        searched -= kept;
        end -= kept;
        ranDry |= pipe.available() == 0;
        int count = pipe.read(buffer, end, buffer.length - end);
        writerGone = count < 0;
        end += Math.max(0, count);
    }
}
