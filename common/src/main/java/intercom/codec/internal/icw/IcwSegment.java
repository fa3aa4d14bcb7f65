package intercom.codec.internal.icw;

import intercom.codec.CodecSettings;
import intercom.codec.Effort;
import intercom.codec.Encoder;
import intercom.codec.internal.payload.PayloadEncoder;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoAnalysis;
import intercom.wavelet.ChunkTransform;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Some seconds of a file that are coded without regard to how the rest was, so that several can be coded at once. A
 * segment begins with the end of the sound before it, which fills the transform and settles the rate control.
 */
public final class IcwSegment {
    static final int BLOCKS = 64;

    private static final int FRAMES = BLOCKS * IcwBlock.FRAMES;

    private final CodecSettings settings;
    private final Effort effort;
    private final int sampleRate;
    private final int channels;
    private final ChunkTransform transform;
    private final int leadBlocks;
    private final int leadSamples;
    private final short[] sound;
    private final BlockCoefficients block;
    private final Coefficients chunk;
    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private final ByteBuffer body = ByteBuffer.allocate(IcwBlock.MAX_BODY_BYTES);
    private int firstIndex;
    private int frames;

    /** The blocks as they go into the file, once {@link #encode} has run. */
    public final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public IcwSegment(CodecSettings settings, Effort effort, int sampleRate, int channels) {
        this.settings = settings;
        this.effort = effort;
        this.sampleRate = sampleRate;
        this.channels = channels;
        transform = ChunkTransforms.of(settings.framing());
        leadBlocks = 1 + transform.memoryChunks() * transform.chunkFrames() / IcwBlock.FRAMES;
        leadSamples = 2 * leadBlocks * IcwBlock.FRAMES;
        sound = new short[leadSamples + 2 * FRAMES];
        block = new BlockCoefficients(transform);
        chunk = new Coefficients(transform.bands().coefficients());
    }

    /** Empties this segment to take the sound that comes after a full one. */
    public void follow(IcwSegment previous) {
        System.arraycopy(previous.sound, 2 * FRAMES, sound, 0, leadSamples);
        firstIndex = previous.firstIndex + BLOCKS;
        frames = 0;
    }

    /** Returns how many of the frames there was room for. */
    public int add(short[] stereo, int fromFrame, int count) {
        int taken = Math.min(count, FRAMES - frames);
        System.arraycopy(stereo, 2 * fromFrame, sound, leadSamples + 2 * frames, 2 * taken);
        frames += taken;
        return taken;
    }

    public boolean isFull() {
        return frames == FRAMES;
    }

    /** A segment that is not full ends the file, with a block that is not full either. */
    public IcwSegment encode() {
        Arrays.fill(sound, leadSamples + 2 * frames, sound.length, (short) 0);
        StereoAnalysis analysis = new StereoAnalysis(BlockCoefficients.spanwise(transform));
        PayloadEncoder payloads = new PayloadEncoder(settings, sampleRate);
        payloads.setLongMemory(true);
        payloads.setEffort(effort);
        if (firstIndex > 0) {
            for (int i = -leadBlocks; i < 0; i++) {
                encodeBlock(i, IcwBlock.FRAMES, analysis, payloads);
            }
            payloads.coder().restart();
        }
        int version =
                switch (payloads.oldestFormat()) {
                    case V1 -> 1;
                    case V2 -> 2;
                    case V3 -> 3;
                };
        bytes.reset();
        for (int i = 0; i < BLOCKS && i * IcwBlock.FRAMES <= frames; i++) {
            int blockFrames = Math.min(IcwBlock.FRAMES, frames - i * IcwBlock.FRAMES);
            encodeBlock(i, blockFrames, analysis, payloads);
            bytes.writeBytes(
                    new IcwBlock(version, channels, sampleRate, firstIndex + i, blockFrames, body.flip()).toBytes());
        }
        return this;
    }

    private void encodeBlock(int index, int blockFrames, StereoAnalysis analysis, PayloadEncoder payloads) {
        block.analyse(analysis, sound, (leadBlocks + index) * IcwBlock.FRAMES, payloads.halvesStereo());
        body.clear();
        int previousLength = 0;
        // Even an empty block has a payload, so that any block can tell the framing.
        for (int i = 0; i == 0 || i * transform.chunkFrames() < blockFrames; i++) {
            block.get(i, chunk);
            int length = payloads.encode(chunk, payload);
            IcwBlock.putPayload(body, payload, length, previousLength);
            previousLength = length;
        }
    }
}
