package intercom.codec;

import intercom.codec.internal.icw.BlockCoefficients;
import intercom.codec.internal.icw.Handover;
import intercom.codec.internal.icw.IcwBlock;
import intercom.codec.internal.icw.IcwDamage;
import intercom.codec.internal.icw.IcwScanner;
import intercom.codec.internal.payload.PayloadDecoder;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.codec.internal.transform.Coefficients;
import intercom.codec.internal.transform.StereoSynthesis;
import intercom.wavelet.ChunkTransform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;

/** Decodes an .icw file in constant memory. Damaged parts become silence, so that the rest keeps its timing. */
public final class IcwReader {
    /** Takes decoded frames of interleaved stereo. */
    public interface Sink {
        void write(short[] stereo, int frames) throws IOException;
    }

    /** With no sound block this early, it is some other kind of file. */
    private static final int FIRST_BLOCK_WITHIN_BYTES = 1 << 20;

    /** Beyond what the bytes passed over could have held, no more blocks than this are filled with silence. */
    private static final int MAX_VANISHED_BLOCKS = 512;

    private final IcwScanner scanner;
    private final IcwBlock first;
    private final ChunkTransform transform;
    private final IcwDamage damage;

    // The first stage, on the caller's thread.
    private final PayloadDecoder payloads;
    private final Coefficients chunk;
    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private long nextIndex;
    private long silentBlocks;

    // The second stage, on the executor.
    private final StereoSynthesis synthesis;
    private final short[] sound = new short[2 * IcwBlock.FRAMES];
    private int framesToSkip;

    /** Reads as far as the first sound block, and fails with a message for the user if there is none. */
    public IcwReader(InputStream in) throws IOException {
        scanner = new IcwScanner(in);
        first = firstBlock(scanner);
        Framing framing = Framing.of(payload, IcwBlock.takePayload(first.body().duplicate(), payload, 0));
        if (framing == null) {
            throw new IOException("its codec settings are unknown; a newer version of this program may read it");
        }
        transform = ChunkTransforms.of(framing);
        damage = new IcwDamage(first.sampleRate(), transform.delayFrames());
        payloads = new PayloadDecoder(framing);
        chunk = new Coefficients(transform.bands().coefficients());
        synthesis = new StereoSynthesis(BlockCoefficients.spanwise(transform));
        framesToSkip = transform.delayFrames();
    }

    /** Only a version that a checksum vouches for is believed. */
    private static IcwBlock firstBlock(IcwScanner scanner) throws IOException {
        int claimedVersion = scanner.version();
        IcwBlock block = scanner.next(FIRST_BLOCK_WITHIN_BYTES);
        if (block == null) {
            throw new IOException(whyNoBlock(claimedVersion));
        }
        if (!block.isReadable()) {
            throw new IOException("it has " + tooNew(block.version()) + "; use a newer one");
        }
        return block;
    }

    private static String whyNoBlock(int claimedVersion) {
        if (claimedVersion < 0) {
            return "it is not an .icw file; make one with 'intercom encode'";
        }
        String damaged = "it is cut or damaged from its first block on, so nothing can be saved";
        // A later version may lay its blocks out differently.
        return claimedVersion > IcwBlock.NEWEST_VERSION
                ? damaged + "; or else it has " + tooNew(claimedVersion)
                : damaged;
    }

    private static String tooNew(int version) {
        return "format version " + version + " and this program reads up to version " + IcwBlock.NEWEST_VERSION;
    }

    public int sampleRate() {
        return first.sampleRate();
    }

    /** 1 if the sound is mono, which is decoded to both sides; otherwise 2. */
    public int channels() {
        return first.channels();
    }

    /**
     * Decodes all that can be saved. Call it once.
     *
     * @param executor runs the inverse transform and the sink while the caller reads; {@code Runnable::run} will do
     * @return a line for the user about each place where the file is broken
     */
    public List<String> decode(Sink sink, Executor executor) throws IOException {
        Handover<BlockCoefficients> handover =
                new Handover<>(() -> new BlockCoefficients(transform), block -> play(block, sink), executor);
        long soundBytes = 0;
        long goodUntil = 0;
        boolean whole = false;
        for (IcwBlock block = first; block != null; block = whole ? null : scanner.next(Long.MAX_VALUE)) {
            if (block.isReadable()
                    && block.index() >= nextIndex
                    && block.sampleRate() == sampleRate()
                    && block.channels() == channels()) {
                soundBytes += block.bytes();
                fillGap(block.index(), scanner.position() - soundBytes, goodUntil, handover);
                if (!decodeBlock(block.body(), block.frames(), handover)) {
                    damage.silenced(block.index(), block.index() + 1L, goodUntil);
                }
                nextIndex = block.index() + 1L;
                goodUntil = scanner.position();
                whole = block.isLast();
            }
        }
        handover.finish();
        if (!whole) {
            damage.cut(nextIndex, goodUntil);
        } else if (!scanner.atEnd()) {
            damage.goesOn(goodUntil);
        }
        return damage.lines();
    }

    /** Bounded by the bytes that were passed over, so that a small file cannot ask for endless silence. */
    private void fillGap(long untilIndex, long skippedBytes, long atByte, Handover<BlockCoefficients> handover)
            throws IOException {
        long missing = untilIndex - nextIndex;
        if (silentBlocks + missing > MAX_VANISHED_BLOCKS + skippedBytes / IcwBlock.HEADER_BYTES) {
            damage.leftOut(nextIndex, untilIndex, atByte);
        } else if (missing > 0) {
            damage.silenced(nextIndex, untilIndex, atByte);
            silentBlocks += missing;
            for (long i = 0; i < missing; i++) {
                decodeBlock(ByteBuffer.allocate(0), IcwBlock.FRAMES, handover);
            }
        }
    }

    /** Returns whether all the payloads for so many frames were there and well formed. */
    private boolean decodeBlock(ByteBuffer body, int frames, Handover<BlockCoefficients> handover) throws IOException {
        BlockCoefficients block = handover.take();
        boolean intact = true;
        int length = 0;
        for (int i = 0; i * transform.chunkFrames() < frames; i++) {
            length = IcwBlock.takePayload(body, payload, length);
            intact = intact && payloads.decode(payload, length, chunk);
            if (!intact) {
                Arrays.fill(chunk.left, 0);
                Arrays.fill(chunk.right, 0);
                payloads.concealed(chunk);
            }
            block.set(i, chunk);
        }
        block.frames = frames;
        handover.give(block);
        return intact;
    }

    private void play(BlockCoefficients block, Sink sink) throws IOException {
        block.synthesise(synthesis, sound);
        int skipped = Math.min(framesToSkip, block.frames);
        if (skipped > 0) {
            System.arraycopy(sound, 2 * skipped, sound, 0, sound.length - 2 * skipped);
            framesToSkip -= skipped;
        }
        sink.write(sound, block.frames - skipped);
    }
}
