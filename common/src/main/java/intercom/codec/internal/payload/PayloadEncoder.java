package intercom.codec.internal.payload;

import intercom.codec.CodecSettings;
import intercom.codec.Effort;
import intercom.codec.PayloadFormat;
import intercom.codec.Rate;
import intercom.codec.StereoMode;
import intercom.codec.internal.coder.BitBudget;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.codec.internal.transform.Coefficients;
import java.util.Map;
import java.util.Objects;

/** The half of an encoder that follows the transform: coefficients in, a payload out. */
public final class PayloadEncoder {
    private final PayloadHeader header;
    private final Map<Coding, CoefficientEncoder> coders;
    private final BitBudget budget;
    private CodecSettings settings;
    private Coding coding;
    private boolean longMemory;
    private Effort effort = Effort.FULL;

    public PayloadEncoder(CodecSettings settings, int sampleRate) {
        if (sampleRate <= 0) {
            throw new IllegalArgumentException("the sample rate must be above 0, not " + sampleRate);
        }
        this.header = new PayloadHeader(settings.framing());
        this.coders = Coding.encoders(settings.framing(), sampleRate);
        this.budget = new BitBudget(settings.chunkFrames(), sampleRate);
        this.settings = settings;
        this.coding = Coding.of(settings, effort, longMemory);
    }

    public void change(CodecSettings changed) {
        if (!haveSameFraming(changed, settings)) {
            throw new IllegalArgumentException("another framing needs another encoder: " + changed.framing());
        }
        settings = changed;
        chooseCoder();
    }

    private void chooseCoder() {
        if (Coding.of(settings, effort, longMemory) != coding) {
            coding = Coding.of(settings, effort, longMemory);
            coder().restart();
        }
    }

    public void setEvenSizes(boolean even) {
        budget.setEven(even);
    }

    public void setLongMemory(boolean on) {
        longMemory = on;
        chooseCoder();
    }

    public void setEffort(Effort effort) {
        this.effort = effort;
        chooseCoder();
    }

    /** Whether the transform must be fed 16-bit mid and side. Lossless coding has its own, which drops nothing. */
    public boolean halvesStereo() {
        return settings.stereo() == StereoMode.MST16 && coding != Coding.LOSSLESS;
    }

    public int encode(Coefficients coefficients, byte[] payload) {
        header.write(coding, payload);
        if (settings.rate() instanceof Rate.Bitrate bitrate) {
            budget.setRate(bitrate.kbps());
        }
        coder().setEffort(effort);
        int length = coder().encode(coefficients.left, coefficients.right, settings, budget, payload, header.length());
        if (settings.rate() instanceof Rate.Bitrate) {
            budget.spend(length);
        }
        return length;
    }

    /** The oldest format that has the coder in use. */
    public PayloadFormat oldestFormat() {
        return switch (coding) {
            case PLAIN, LOSSLESS, HEARING -> PayloadFormat.V1;
            case TRELLIS_2 -> PayloadFormat.V2;
            case TRELLIS_3 -> PayloadFormat.V3;
        };
    }

    public CoefficientEncoder coder() {
        return Objects.requireNonNull(coders.get(coding));
    }

    /** Allocates nothing when only the size of the rate differs, as it does all the time on a congested link. */
    private static boolean haveSameFraming(CodecSettings one, CodecSettings other) {
        boolean sameInputs = one.chunkFrames() == other.chunkFrames()
                && one.transform().equals(other.transform())
                && one.overlap() == other.overlap()
                && one.overlapFrames().equals(other.overlapFrames())
                && one.tuning() == other.tuning()
                && one.rate().getClass() == other.rate().getClass();
        return sameInputs || one.framing().equals(other.framing());
    }
}
