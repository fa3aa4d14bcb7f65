package intercom.codec.internal.plain;

import intercom.codec.CodecSettings;
import intercom.codec.Entropy;
import intercom.codec.Rate;
import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.codec.internal.entropy.EntropyStage;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** The textbook coder, for a fixed step or the best SNR: mid/side, a dead-zone quantiser, an entropy coder. */
public final class PlainCoder implements CoefficientEncoder, CoefficientDecoder {
    private static final int STEP_AND_ENDING_BITS = 12;

    private final MidSide midSide;
    private final Quantiser quantiser;
    private final StepSearch search;
    private final EntropyStage entropy;
    private final RangeEncoder out = new RangeEncoder();
    private final RangeDecoder in = new RangeDecoder();
    private int step = Quantiser.UNIT_STEP;

    /** The last chunk's bits did not pay for a single value, so the next may spend all that is saved. */
    private boolean starved;

    public PlainCoder(Bands bands) {
        midSide = new MidSide(bands, false);
        quantiser = new Quantiser(bands);
        search = new StepSearch(bands, quantiser);
        entropy = new EntropyStage(bands);
    }

    @Override
    public int encode(
            float[] left, float[] right, CodecSettings settings, BitBudget budget, byte[] payload, int offset) {
        entropy.clearBandBits();
        boolean searches = settings.rate() instanceof Rate.Bitrate;
        if (settings.rate() instanceof Rate.Step fixed) {
            step = Quantiser.indexOf(fixed.size());
        }
        quantiser.weigh(settings.bandSteps(), left, right);

        midSide.analyse(left, right, settings.stereo(), Quantiser.stepOf(step) / 8);
        out.start(payload, offset);
        midSide.write(out);
        quantiser.writeOffsets(out);
        int sideBits = 8 * offset + out.bitCount() + STEP_AND_ENDING_BITS;
        if (searches) {
            double bits = starved ? budget.shareBits() + budget.balanceBits() : budget.targetBits();
            step = search.find(left, right, bits - sideBits);
        }
        quantiser.quantise(left, step, entropy.channels[0]);
        quantiser.quantise(right, step, entropy.channels[1]);
        boolean silent = entropy.isSilent();
        int end = silent ? offset : finish(settings.entropy());
        starved = searches && silent && step > StepSearch.FINEST;
        if (searches) {
            search.learn(Math.max(0, 8 * end - sideBits));
        }
        return end;
    }

    private int finish(Entropy kind) {
        // Counting from 1 keeps the body from being all zeros, which would shrink to the empty body of silence.
        out.uniform(1 + step, 1 + Quantiser.STEP_COUNT);
        entropy.write(kind, out);
        return out.finish();
    }

    @Override
    public boolean decode(byte[] payload, int offset, int end, float[] left, float[] right) {
        if (offset == end) {
            Arrays.fill(left, 0);
            Arrays.fill(right, 0);
            entropy.clearBandBits();
            return true;
        }
        in.start(payload, offset, end);
        midSide.read(in);
        quantiser.readOffsets(in);
        int base = in.uniform(1 + Quantiser.STEP_COUNT) - 1;
        if (base < 0 || !entropy.read(in)) {
            return false;
        }
        quantiser.restore(entropy.channels[0], base, left);
        quantiser.restore(entropy.channels[1], base, right);
        midSide.synthesise(left, right);
        return true;
    }

    @Override
    public int bandBits(int band) {
        return entropy.bandBits(band);
    }
}
