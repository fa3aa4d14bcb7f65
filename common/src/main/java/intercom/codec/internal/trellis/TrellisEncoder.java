package intercom.codec.internal.trellis;

import intercom.codec.CodecSettings;
import intercom.codec.Effort;
import intercom.codec.PayloadFormat;
import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** The usual coder for {@code --tuning hearing}: it plans a chunk, then quantises it until it fits the rate. */
public final class TrellisEncoder implements CoefficientEncoder {
    /** The search's beam, in bits, at one bit a frame. A higher rate has more values to search, and less to gain. */
    private static final float BEAM_BITS = 10.7f;

    /** Stereo in short tiles has so many values that a wider search would take more time than it is worth. */
    private static final float WIDEST_BEAM_BITS = 6;

    /** With one channel, or nothing to learn, there is time for more search. */
    private static final float WIDENING = 1.7f;

    /** A narrower beam is hardly better than one path. */
    private static final float LEAST_BEAM_BITS = 3.3f;

    /** Bounds the harm of a loss with a long memory. Restarting half as often gains only about 0.02 by PEAQ. */
    private static final int RESTART_FRAMES = 16_384;

    private final TrellisPayload body;
    private final Planner planner;
    private final RateSearch rate;
    private final BandQuantiser[] quantisers;
    private final boolean longMemory;
    private Effort effort = Effort.FULL;
    private boolean needsAllBefore;
    private int framesToRestart;

    public TrellisEncoder(Bands bands, int sampleRate, PayloadFormat format) {
        body = new TrellisPayload(bands, format);
        longMemory = format == PayloadFormat.V3;
        body.restarts = true;
        planner = new Planner(bands, body, sampleRate);
        rate = new RateSearch(planner.plans, (double) bands.coefficients() / sampleRate);
        TrellisSearch trellis = new TrellisSearch(new ValueOdds(body.odds), bands.coefficients());
        quantisers = new BandQuantiser[bands.count()];
        Arrays.setAll(quantisers, band -> new BandQuantiser(trellis, planner.plans[band], bands.size(band)));
    }

    @Override
    public int encode(
            float[] left, float[] right, CodecSettings settings, BitBudget budget, byte[] payload, int offset) {
        if (longMemory && framesToRestart <= 0) {
            restart();
        }
        needsAllBefore = longMemory && !body.restarts;
        planner.plan(left, right, settings, budget.shareBits(), rate.steadyGain(), needsAllBefore);
        for (BandQuantiser quantiser : quantisers) {
            quantiser.mark();
        }
        rate.start(budget);
        float beamBits = beamBits((float) budget.shareBits() / left.length);
        int end;
        do {
            for (BandQuantiser quantiser : quantisers) {
                quantiser.rewind();
            }
            for (TrellisPlan plan : planner.plans) {
                quantisers[plan.tile.band].quantise(plan, left, right, body.values, beamBits);
            }
            end = body.write(settings.entropy(), payload, offset);
        } while (!rate.accepts(8 * end));
        body.restarts = false;
        body.learn(false);
        // A sender leaves out the chunks of a silence, so nothing may build on them.
        framesToRestart = end == offset ? 0 : Math.max(0, framesToRestart - left.length);
        return end;
    }

    private float beamBits(float bitsPerFrame) {
        float beamBits = BEAM_BITS / bitsPerFrame;
        if (effort != Effort.FULL || beamBits < LEAST_BEAM_BITS) {
            return 0;
        }
        boolean mono = planner.plans[0].signal.isOneSided();
        return (mono || body.tiles[0].isLong ? beamBits : Math.min(WIDEST_BEAM_BITS, beamBits))
                * (mono || !longMemory ? WIDENING : 1);
    }

    @Override
    public void setEffort(Effort effort) {
        this.effort = effort;
    }

    @Override
    public boolean needsAllBefore() {
        return needsAllBefore;
    }

    @Override
    public int bandBits(int band) {
        return body.bandBits(band);
    }

    @Override
    public void restart() {
        framesToRestart = RESTART_FRAMES;
        planner.restart();
        body.restarts = true;
        for (int band = 0; band < quantisers.length; band++) {
            quantisers[band].clear();
            body.tiles[band].backward.clear();
        }
    }
}
