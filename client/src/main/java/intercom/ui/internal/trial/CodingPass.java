package intercom.ui.internal.trial;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Decoder;
import intercom.codec.Encoder;

/** Takes a stretch of interleaved stereo through the encoder and the decoder. */
final class CodingPass {
    /** The rate control is still finding its step before this sample. */
    static final int FIRST_SAMPLE = 2 * Sound.RATE / 10;

    /** An array this large is born old, so one for each trial would soon bring on a collection of the whole heap. */
    private static final ThreadLocal<byte[]> PAYLOAD =
            ThreadLocal.withInitial(() -> new byte[Encoder.MAX_PAYLOAD_BYTES]);

    interface Listener {
        /** Gives what became of the sample at {@code index}, for each in turn from {@link #FIRST_SAMPLE} on. */
        void decoded(int index, short sample);
    }

    private CodingPass() {}

    /** Returns the payload's rate in kbit/s. The end of the sound stays in the codec. */
    static double run(short[] sound, CodecSettings settings, Listener listener) {
        int delayFrames = settings.overlapDelayFrames();
        Encoder encoder = new Encoder(settings, Sound.RATE);
        encoder.setLongMemory(true);
        Decoder decoder = new Decoder(settings.framing());
        short[] chunk = new short[2 * settings.chunkFrames()];
        byte[] payload = PAYLOAD.get();
        long bytes = 0;
        int start = 0;
        for (; start + chunk.length <= sound.length; start += chunk.length) {
            System.arraycopy(sound, start, chunk, 0, chunk.length);
            int length = encoder.encode(chunk, payload);
            bytes += length;
            if (!decoder.decode(payload, length, chunk)) {
                throw new IllegalStateException("the decoder refused the encoder's own payload");
            }
            for (int i = 0; i < chunk.length; i++) {
                int index = start + i - 2 * delayFrames;
                if (index >= FIRST_SAMPLE) {
                    listener.decoded(index, chunk[i]);
                }
            }
        }
        return 8 * bytes / Sound.toMs(start / 2.0);
    }
}
