package intercom.codec.internal.transform;

import intercom.codec.Framing;
import intercom.codec.Transform;
import intercom.wavelet.ChunkTransform;
import intercom.wavelet.FilterTree;
import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;
import java.util.OptionalInt;

/** Builds the transform that a framing names. */
public final class ChunkTransforms {
    /** What lossless coding uses when no wavelet is named. */
    public static final Transform.Dyadic LOSSLESS = new Transform.Dyadic(Wavelet.INT62, 3);

    private ChunkTransforms() {}

    public static ChunkTransform of(Framing framing) {
        FilterTree whole;
        if (framing.transform() instanceof Transform.Dyadic named) {
            whole = tree(named);
        } else {
            whole = framing.lossless() ? tree(LOSSLESS) : HearingTree.of(framing.chunkFrames());
        }
        Overlap overlap = framing.overlap();
        FilterTree tree = fitted(whole, framing.chunkFrames(), overlap, framing.overlapFrames());
        int extension = overlap.extendsChunks() ? framing.overlapFrames().orElse(tree.exactOverlapFrames()) : 0;
        return new ChunkTransform(tree, framing.chunkFrames(), overlap, extension);
    }

    public static FilterTree tree(Transform.Dyadic named) {
        return FilterTree.dyadic(named.wavelet().bank(), named.levels());
    }

    /** As much of a tree as suits the chunk and its overlap. */
    public static FilterTree fitted(FilterTree tree, int chunkFrames, Overlap overlap, OptionalInt overlapFrames) {
        int depth = Math.min(tree.depth(), Integer.numberOfTrailingZeros(chunkFrames | overlapFrames.orElse(0)));
        while (depth > 0 && overlap.extendsChunks() && tree.pruned(depth).reachFrames() > chunkFrames) {
            depth--;
        }
        return tree.pruned(depth);
    }
}
