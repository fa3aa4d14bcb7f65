package intercom.codec.internal.plain;

import intercom.codec.CodecSettings;
import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.codec.internal.entropy.EntropyStage;
import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.wavelet.Bands;

/** Codes the coefficients of an integer transform exactly: reversible mid/side, prediction in each band, an entropy coder. */
public final class LosslessCoder implements CoefficientEncoder, CoefficientDecoder {
    private final MidSide midSide;
    private final BandPredictor predictor;
    private final EntropyStage entropy;
    private final RangeEncoder out = new RangeEncoder();
    private final RangeDecoder in = new RangeDecoder();

    public LosslessCoder(Bands bands) {
        midSide = new MidSide(bands, true);
        predictor = new BandPredictor(bands);
        entropy = new EntropyStage(bands);
    }

    @Override
    public int encode(
            float[] left, float[] right, CodecSettings settings, BitBudget budget, byte[] payload, int offset) {
        midSide.analyse(left, right, settings.stereo(), 0.25f);
        out.start(payload, offset);
        midSide.write(out);
        predictor.subtract(left, 0, entropy.channels[0], out);
        predictor.subtract(right, 1, entropy.channels[1], out);
        entropy.write(settings.entropy(), out);
        return out.finish();
    }

    @Override
    public boolean decode(byte[] payload, int offset, int end, float[] left, float[] right) {
        in.start(payload, offset, end);
        midSide.read(in);
        predictor.read(0, in);
        predictor.read(1, in);
        if (!entropy.read(in)) {
            return false;
        }
        predictor.add(entropy.channels[0], 0, left);
        predictor.add(entropy.channels[1], 1, right);
        midSide.synthesise(left, right);
        return true;
    }

    @Override
    public int bandBits(int band) {
        return entropy.bandBits(band);
    }
}
