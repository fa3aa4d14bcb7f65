package intercom.audio.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes 16-bit WAV. The header is brought up to date after every block, so a file cut short by a crash or a full disk
 * opens anywhere. It uses java.io because a channel would close itself when the writing thread is interrupted.
 */
public final class WavWriter implements Closeable {
    private static final int HEADER_BYTES = 44;
    private static final int BLOCK_BYTES = 1 << 16;

    /** Stands for "up to the end of the file" in a pipe, and past the 4 GiB that a header can count. */
    private static final long OPEN_ENDED = 0xFFFF_FFFFL;

    private final Path name;
    private final int channels;
    private final OutputStream out;
    private final @Nullable RandomAccessFile headerAccess;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] blockBytes = new byte[BLOCK_BYTES];
    private final ShortBuffer block =
            ByteBuffer.wrap(blockBytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    private long dataBytes;

    /** Writes straight to the file, replacing it: for recordings, where a part is better than nothing. */
    public WavWriter(Path file, int sampleRate, int channels) throws IOException {
        this(file, file, null, sampleRate, channels);
    }

    /** Writes to the output's draft. Close this writer, then commit the output. */
    public WavWriter(OutputFile output, int sampleRate, int channels) throws IOException {
        this(output.path(), output.target(), null, sampleRate, channels);
    }

    /** Writes to a stream, whose length the header leaves open. The name is for messages. */
    public static WavWriter onStream(OutputStream stream, String name, int sampleRate, int channels)
            throws IOException {
        return new WavWriter(Path.of(name), Path.of(name), stream, sampleRate, channels);
    }

    private WavWriter(Path file, Path name, @Nullable OutputStream stream, int sampleRate, int channels)
            throws IOException {
        if (sampleRate <= 0 || channels < 1 || channels > 2) {
            throw new IllegalArgumentException("cannot write " + channels + " channels at " + sampleRate + " Hz");
        }
        this.name = name;
        this.channels = channels;
        header.put("RIFF....WAVEfmt ".getBytes(US_ASCII)).putInt(16);
        header.putShort((short) 1).putShort((short) channels).putInt(sampleRate).putInt(2 * channels * sampleRate);
        header.putShort((short) (2 * channels)).putShort((short) 16).put("data".getBytes(US_ASCII));
        try {
            // Appending spares ext4 from flushing the whole file on close, as it does after a truncation.
            out = stream != null
                    ? stream
                    : new FileOutputStream(file.toFile(), Files.isRegularFile(file) && Files.size(file) == 0);
            headerAccess = start(file, stream == null && Files.isRegularFile(file));
        } catch (IOException e) {
            throw FileErrors.writing(name, e);
        }
    }

    /** Adds interleaved stereo frames. A mono file gets the mean of the two sides. */
    public void write(short[] stereo, int frames) throws IOException {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, block.remaining() / channels);
            if (channels == 2) {
                block.put(stereo, 2 * done, 2 * count);
            } else {
                for (int frame = done; frame < done + count; frame++) {
                    block.put((short) ((stereo[2 * frame] + stereo[2 * frame + 1]) >> 1));
                }
            }
            done += count;
            if (!block.hasRemaining()) {
                writeBlock();
            }
        }
    }

    /** Hands on what has been added so far, for a reader that is waiting for it. */
    public void flush() throws IOException {
        if (block.position() > 0) {
            writeBlock();
        }
    }

    @Override
    public void close() throws IOException {
        try (out;
                headerAccess) {
            flush();
        }
    }

    private @Nullable RandomAccessFile start(Path file, boolean seekable) throws IOException {
        try {

            out.write(headerFor(seekable ? 0 : OPEN_ENDED));
            return seekable ? new RandomAccessFile(file.toFile(), "rw") : null;
        } catch (IOException e) {
            out.close();
            throw e;
        }
    }

    private void writeBlock() throws IOException {
        int bytes = 2 * block.position();
        block.clear();
        try {
            out.write(blockBytes, 0, bytes);
            dataBytes += bytes;
            if (headerAccess != null) {
                headerAccess.seek(0);
                headerAccess.write(headerFor(dataBytes));
            }
        } catch (IOException e) {
            throw FileErrors.writing(name, e);
        }
    }

    private byte[] headerFor(long soundBytes) {
        header.putInt(4, (int) Math.min(OPEN_ENDED, soundBytes + HEADER_BYTES - 8));
        header.putInt(HEADER_BYTES - 4, (int) Math.min(OPEN_ENDED, soundBytes));
        return header.array();
    }
}
