package intercom.lab;

import intercom.codec.CodecSettings;
import intercom.codec.Decoder;
import intercom.codec.Encoder;
import java.util.Arrays;

/** An encoder joined to a decoder. */
final class RoundTrip {
    private final Encoder encoder;
    private final Decoder decoder;
    private final short[] chunk;
    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private final int delayFrames;
    private long payloadBytes;

    RoundTrip(CodecSettings settings) {
        encoder = new Encoder(settings, Clip.SAMPLE_RATE);
        encoder.setLongMemory(true);
        decoder = new Decoder(settings.framing());
        chunk = new short[2 * settings.chunkFrames()];
        delayFrames = settings.overlapDelayFrames();
    }

    /** Codes the chunk that starts at this frame, with silence past the end. The result lasts until the next call. */
    short[] pass(short[] sound, int startFrame) {
        int from = Math.min(sound.length, 2 * startFrame);
        int count = Math.min(chunk.length, sound.length - from);
        System.arraycopy(sound, from, chunk, 0, count);
        Arrays.fill(chunk, count, chunk.length, (short) 0);
        int length = encoder.encode(chunk, payload);
        payloadBytes += length;
        if (!decoder.decode(payload, length, chunk)) {
            throw new IllegalStateException("the decoder refused the encoder's own payload");
        }
        return chunk;
    }

    /** The first frames that come out, delay and all. */
    short[] output(short[] sound, int frames) {
        short[] heard = new short[2 * frames];
        for (int at = 0; at < heard.length; at += chunk.length) {
            System.arraycopy(pass(sound, at / 2), 0, heard, at, Math.min(chunk.length, heard.length - at));
        }
        return heard;
    }

    /** The whole clip after coding, lined up with the original. */
    short[] aligned(Clip clip) {
        short[] heard = output(clip.sound(), clip.frames() + delayFrames);
        return Arrays.copyOfRange(heard, 2 * delayFrames, heard.length);
    }

    long payloadBytes() {
        return payloadBytes;
    }
}
