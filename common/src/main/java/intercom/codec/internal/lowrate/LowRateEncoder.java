package intercom.codec.internal.lowrate;

import intercom.codec.CodecSettings;
import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** The coder for {@code --tuning hearing} at low rates: it plans a chunk, then quantises it until it fits the rate. */
public final class LowRateEncoder implements CoefficientEncoder {
    private final LowRatePayload body;
    private final Planner planner;
    private final RateSearch rate;
    private final BandQuantiser[] quantisers;

    public LowRateEncoder(Bands bands, int sampleRate) {
        body = new LowRatePayload(bands);
        body.restarts = true;
        planner = new Planner(bands, body.tiles, sampleRate);
        rate = new RateSearch(planner.plans, (double) bands.coefficients() / sampleRate);
        TrellisSearch trellis = new TrellisSearch(bands.coefficients());
        quantisers = new BandQuantiser[bands.count()];
        Arrays.setAll(quantisers, band -> new BandQuantiser(trellis, bands.size(band)));
    }

    @Override
    public int encode(
            float[] left, float[] right, CodecSettings settings, BitBudget budget, byte[] payload, int offset) {
        planner.plan(left, right, settings, budget.shareBits(), rate.steadyGain());
        for (BandQuantiser quantiser : quantisers) {
            quantiser.mark();
        }
        rate.start(budget);
        int end;
        do {
            for (BandQuantiser quantiser : quantisers) {
                quantiser.rewind();
            }
            for (LowRatePlan plan : planner.plans) {
                quantisers[plan.tile.band].quantise(plan, left, right, body.values);
            }
            end = body.write(settings.entropy(), payload, offset);
        } while (!rate.accepts(8 * end));
        body.restarts = false;
        return end;
    }

    @Override
    public int bandBits(int band) {
        return body.bandBits(band);
    }

    @Override
    public void restart() {
        body.restarts = true;
        for (BandQuantiser quantiser : quantisers) {
            quantiser.clear();
        }
    }
}
