package intercom.audio.file;

import intercom.internal.Pcm16;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.Obuffer;

/** JLayer, given one whole frame at a time. Left to find them itself, it drops the frame before a tag and hides damage. */
final class Mp3Decoder {
    /** JLayer's full scale is 32,700. */
    private static final float SCALE = 32_768f / 32_700;

    private final short[] samples;
    private final int[] filled;
    private ByteBuffer frame = ByteBuffer.allocate(0);
    private Bitstream stream = new Bitstream(new Source());
    private Decoder decoder = newDecoder();

    Mp3Decoder(Mp3Header layout) {
        samples = new short[layout.frames() * layout.channels()];
        filled = new int[layout.channels()];
    }

    /** Those of the last frame, interleaved. */
    short[] samples() {
        return samples;
    }

    /** False for a frame that is damaged, or needs bits of one that was lost. Its samples are then silence. */
    boolean decode(ByteBuffer bytes) {
        frame = bytes;
        Arrays.fill(filled, 0);
        // JLayer builds its shared tables on first use, with no lock.
        synchronized (Mp3Decoder.class) {
            try {
                decoder.decodeFrame(stream.readFrame(), stream);
                stream.closeFrame();
            } catch (JavaLayerException | RuntimeException damage) {
                Arrays.fill(filled, 0);
                frame = ByteBuffer.allocate(0);
                stream = new Bitstream(new Source());
                decoder = newDecoder();
            }
        }
        boolean whole = filled[0] * filled.length == samples.length;
        if (!whole) {
            Arrays.fill(samples, (short) 0);
        }
        return whole;
    }

    private Decoder newDecoder() {
        Decoder fresh = new Decoder();
        fresh.setOutputBuffer(new Sink());
        return fresh;
    }

    private final class Source extends InputStream {
        @Override
        public int read() {
            return frame.hasRemaining() ? Byte.toUnsignedInt(frame.get()) : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            int count = Math.min(length, frame.remaining());
            frame.get(bytes, offset, count);
            return count == 0 && length > 0 ? -1 : count;
        }
    }

    /** Rounds, where JLayer's own buffer cuts off. */
    private final class Sink extends Obuffer {
        @Override
        public void appendSamples(int channel, float[] run) {
            for (float sample : run) {
                append(channel, Pcm16.round(SCALE * sample));
            }
        }

        @Override
        public void append(int channel, short sample) {
            samples[filled[channel]++ * filled.length + channel] = sample;
        }

        @Override
        public void write_buffer(int unused) {}

        @Override
        public void close() {}

        @Override
        public void clear_buffer() {}

        @Override
        public void set_stop_flag() {}
    }
}
