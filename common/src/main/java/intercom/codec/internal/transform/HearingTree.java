package intercom.codec.internal.transform;

import static intercom.wavelet.FilterTree.band;
import static intercom.wavelet.FilterTree.split;

import intercom.codec.internal.tables.NumberRows;
import intercom.wavelet.FilterBank;
import intercom.wavelet.FilterTree;
import java.util.List;

/**
 * The default transform: three levels of wavelet packets, which give eight bands of equal width. Finer detail comes
 * from prediction inside the bands, which unlike a deeper tree costs no delay.
 */
final class HearingTree {
    static final String FILTERS = "hearing-filters.txt";

    private static final int SHORTEST_CHUNK_FOR_LONG_FILTERS = 256;

    private static final List<double[]> TAPS = NumberRows.read(FILTERS);
    private static final FilterBank LONG = FilterBank.orthogonal(TAPS.get(0));
    private static final FilterBank SHORT = FilterBank.orthogonal(TAPS.get(1));

    private HearingTree() {}

    /** The long filter goes where sound is loudest and would leak most: on the way to the lowest band. */
    static FilterTree of(int chunkFrames) {
        FilterBank low = chunkFrames < SHORTEST_CHUNK_FOR_LONG_FILTERS ? SHORT : LONG;
        FilterTree pair = split(SHORT, band(), band());
        return split(low, split(low, split(low, band(), band()), pair), split(SHORT, pair, pair));
    }
}
