package intercom.codec.internal.entropy;

import intercom.codec.Entropy;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** A chunk's integer coefficients, and the three entropy coders of which each payload names one. */
public final class EntropyStage {
    // A rare flag says that the coder is not the range coder, and one of these numbers follows it.
    private static final int HUFFMAN_NUMBER = 0;
    private static final int DEFLATE_NUMBER = 1;
    private static final int NUMBERS = 2;

    /** Left and right, or mid and side. */
    public final int[][] channels;

    private final EntropyCoder range;
    private final EntropyCoder huffman;
    private final EntropyCoder deflate;
    private final int[] bandBits;

    public EntropyStage(Bands bands) {
        channels = new int[2][bands.coefficients()];
        bandBits = new int[bands.count()];
        range = new BandwiseCoder(bands, new ContextCoder());
        huffman = new BandwiseCoder(bands, new HuffmanCoder());
        deflate = new DeflateCoder(bands);
    }

    public boolean isSilent() {
        for (int[] channel : channels) {
            for (int value : channel) {
                if (value != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    public void write(Entropy kind, RangeEncoder out) {
        out.rare(kind != Entropy.RANGE);
        EntropyCoder coder =
                switch (kind) {
                    case RANGE -> range;
                    case HUFFMAN -> {
                        out.uniform(HUFFMAN_NUMBER, NUMBERS);
                        yield huffman;
                    }
                    case DEFLATE -> {
                        out.uniform(DEFLATE_NUMBER, NUMBERS);
                        yield deflate;
                    }
                };
        coder.write(channels, out, bandBits);
    }

    /** Returns false if the input is malformed or goes on afterwards. */
    public boolean read(RangeDecoder in) {
        EntropyCoder coder = range;
        if (in.rare()) {
            coder = in.uniform(NUMBERS) == HUFFMAN_NUMBER ? huffman : deflate;
        }
        return coder.read(in, channels, bandBits) && in.endsWell();
    }

    public int bandBits(int band) {
        return bandBits[band];
    }

    public void clearBandBits() {
        Arrays.fill(bandBits, 0);
    }
}
