package intercom.codec;

import intercom.codec.internal.payload.PayloadHeader;
import intercom.codec.internal.transform.ChunkTransforms;
import intercom.wavelet.Bands;
import intercom.wavelet.FilterTree;
import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The part of the settings that fixes the transform's state and timing. All else can change from chunk to chunk.
 *
 * <p>The methods that describe the transform build it, so keep their answers rather than ask on the audio path.
 *
 * @param overlapFrames how far a chunk is extended, or empty for the least that is exact; kept only in the modes that
 *     extend chunks
 */
public record Framing(
        int chunkFrames, Transform transform, Overlap overlap, OptionalInt overlapFrames, boolean lossless) {
    public static final int MIN_CHUNK_FRAMES = 64;
    public static final int MAX_CHUNK_FRAMES = 2048;

    static final Transform.Dyadic PLAIN_TRANSFORM = new Transform.Dyadic(Wavelet.DB5, 5);

    /** Trimming spoils as much of each border as the filters are long and lopsided, so these are short and symmetric. */
    private static final Transform.Dyadic TRIMMED_TRANSFORM = new Transform.Dyadic(Wavelet.CDF97, 3);

    public Framing {
        if (chunkFrames < MIN_CHUNK_FRAMES || chunkFrames > MAX_CHUNK_FRAMES || Integer.bitCount(chunkFrames) != 1) {
            throw new IllegalArgumentException(
                    "a chunk must be 64, 128, 256, 512, 1024 or 2048 frames, not " + chunkFrames);
        }
        if (overlapFrames.orElse(0) < 0 || (overlap.extendsChunks() && overlapFrames.orElse(0) > chunkFrames)) {
            throw new IllegalArgumentException(
                    "the overlap must be 0 to " + chunkFrames + " frames (one chunk), not " + overlapFrames.getAsInt());
        }
        if (!overlap.extendsChunks()) {
            overlapFrames = OptionalInt.empty();
        }
        if (transform instanceof Transform.Dyadic named) {
            checkFits(named, chunkFrames, overlap, overlapFrames);
        }
        if (lossless) {
            checkExact(transform, overlap, overlapFrames);
        }
    }

    /** The framing that a payload names, or null if its header is malformed. */
    public static @Nullable Framing of(byte[] payload, int length) {
        return PayloadHeader.framingOf(payload, length);
    }

    /** How much later than with chunking alone a sound leaves the decoder. */
    public int delayFrames() {
        return ChunkTransforms.of(this).delayFrames();
    }

    /** The subbands, with their edges and gains. */
    public Bands bands() {
        return ChunkTransforms.of(this).bands();
    }

    /** The most levels of a wavelet that chunks of this size allow in an overlap mode. */
    public static int mostLevels(Wavelet wavelet, int chunkFrames, Overlap overlap) {
        FilterTree deepest = FilterTree.dyadic(wavelet.bank(), Transform.Dyadic.MAX_LEVELS);
        return ChunkTransforms.fitted(deepest, chunkFrames, overlap, OptionalInt.empty())
                .depth();
    }

    Framing withPlainTransform() {
        Transform.Dyadic plain = overlap == Overlap.TRIMMED ? TRIMMED_TRANSFORM : PLAIN_TRANSFORM;
        int levels = ChunkTransforms.fitted(ChunkTransforms.tree(plain), chunkFrames, overlap, overlapFrames)
                .depth();
        return new Framing(
                chunkFrames, new Transform.Dyadic(plain.wavelet(), levels), overlap, overlapFrames, lossless);
    }

    private static void checkFits(Transform.Dyadic named, int chunkFrames, Overlap overlap, OptionalInt overlapFrames) {
        int most = mostLevels(named.wavelet(), chunkFrames, overlap);
        if (named.levels() > most) {
            throw new IllegalArgumentException(named.levels() + " levels of " + named.wavelet()
                    + " do not fit in chunks of " + chunkFrames + " frames with overlap " + overlap + "; use at most "
                    + most + (most == 1 ? " level" : " levels") + ", or longer chunks");
        }
        int unit = 1 << named.levels();
        if (overlapFrames.orElse(0) % unit != 0) {
            throw new IllegalArgumentException("with " + named.levels() + " levels the overlap must be a multiple of "
                    + unit + " frames, not " + overlapFrames.getAsInt());
        }
    }

    private static void checkExact(Transform transform, Overlap overlap, OptionalInt overlapFrames) {
        Transform.Dyadic used = transform instanceof Transform.Dyadic named ? named : ChunkTransforms.LOSSLESS;
        if (!used.wavelet().isInteger() && used.levels() > 0) {
            throw new IllegalArgumentException(used.wavelet()
                    + " cannot be lossless; use int-haar, int22, int42, int44 or int62, or name no wavelet");
        }
        if (overlap == Overlap.TRIMMED) {
            throw new IllegalArgumentException(
                    "overlap trimmed cannot be lossless; use none, redundant, full or stream");
        }
        int exact = ChunkTransforms.tree(used).exactOverlapFrames();
        if (overlap == Overlap.FULL && overlapFrames.orElse(exact) < exact) {
            throw new IllegalArgumentException("to be lossless, overlap full needs at least " + exact
                    + " overlap frames, not " + overlapFrames.getAsInt());
        }
    }
}
