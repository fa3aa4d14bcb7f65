package intercom.codec.internal.entropy;

/**
 * Adaptive Huffman coding of magnitudes, with their lowest bits and signs raw. A code word is at least a bit long, so
 * bands that are mostly zero send the lengths of the runs between their values instead of each zero.
 */
final class HuffmanCoder implements BandwiseCoder.Values {
    private static final int ESCAPE = 11;
    private static final HuffmanTree DENSE_PRIOR = new HuffmanTree(new int[] {24, 20, 12, 7, 4, 2, 1, 1, 1, 1, 1, 1});
    private static final int[] SPARSE_COUNTS = {32, 6, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    private static final HuffmanTree SPARSE_PRIOR = new HuffmanTree(SPARSE_COUNTS);

    private final HuffmanTree dense = new HuffmanTree(SPARSE_COUNTS);
    private final HuffmanTree sparse = new HuffmanTree(SPARSE_COUNTS);

    @Override
    public void reset() {
        dense.copyFrom(DENSE_PRIOR);
        sparse.copyFrom(SPARSE_PRIOR);
    }

    @Override
    public void write(int[] values, int from, int to, long mean, RangeEncoder out) {
        int octave = octave(mean);
        for (int i = from; i < to; i++) {
            if (octave >= 0) {
                writeNumber(Math.abs(values[i]), dense, octave, out);
            } else {
                int runStart = i;
                while (i < to && values[i] == 0) {
                    i++;
                }
                writeNumber(i - runStart, dense, -octave - 1, out);
                if (i == to) {
                    return;
                }
                writeNumber(Math.abs(values[i]) - 1, sparse, 0, out);
            }
            if (values[i] != 0) {
                out.bits(values[i] >>> 31, 1);
            }
        }
    }

    @Override
    public void read(RangeDecoder in, int[] values, int from, int to, long mean) {
        int octave = octave(mean);
        for (int i = from; i < to; i++) {
            int magnitude;
            if (octave >= 0) {
                magnitude = readNumber(in, dense, octave);
            } else {
                i += readNumber(in, dense, -octave - 1);
                if (i >= to) {
                    return;
                }
                magnitude = readNumber(in, sparse, 0) + 1;
            }
            values[i] = magnitude != 0 && in.bits(1) == 1 ? -magnitude : magnitude;
        }
    }

    private static int octave(long mean) {
        return Long.numberOfLeadingZeros(MagnitudeModel.ONE) - Long.numberOfLeadingZeros(mean);
    }

    private static void writeNumber(int number, HuffmanTree tree, int rawBits, RangeEncoder out) {
        int high = number >> rawBits;
        tree.write(Math.min(high, ESCAPE), out);
        if (high >= ESCAPE) {
            out.golomb(high - ESCAPE);
        }
        out.wideBits(number, rawBits);
    }

    private static int readNumber(RangeDecoder in, HuffmanTree tree, int rawBits) {
        int high = tree.read(in);
        if (high == ESCAPE) {
            high += in.golomb();
        }
        return (high << rawBits | in.wideBits(rawBits)) & EntropyCoder.MAX_MAGNITUDE;
    }
}
