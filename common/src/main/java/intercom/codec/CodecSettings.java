package intercom.codec;

import intercom.wavelet.Overlap;
import java.util.OptionalInt;

/**
 * Everything that an encoder can be told. A combination that cannot work is refused with a message for the user.
 *
 * @param overlapFrames how far the block modes extend a chunk, or empty for the least that makes them exact
 */
public record CodecSettings(
        int chunkFrames,
        Transform transform,
        Overlap overlap,
        OptionalInt overlapFrames,
        StereoMode stereo,
        Entropy entropy,
        Tuning tuning,
        Rate rate,
        BandSteps bandSteps) {
    public static final CodecSettings DEFAULT = new CodecSettings(
            256,
            Transform.AUTOMATIC,
            Overlap.STREAM,
            OptionalInt.empty(),
            StereoMode.AUTO,
            Entropy.RANGE,
            Tuning.HEARING,
            new Rate.Bitrate(192),
            BandSteps.NONE);

    public CodecSettings {
        Framing framing = framing(chunkFrames, transform, overlap, overlapFrames, tuning, rate);
        if (!bandSteps.isEmpty()) {
            checkBandSteps(bandSteps, framing);
        }
    }

    private static void checkBandSteps(BandSteps bandSteps, Framing framing) {
        if (framing.lossless()) {
            throw new IllegalArgumentException(
                    "lossless coding has no steps; leave out the band steps or set a bitrate");
        }
        int bands = framing.bands().count();
        if (bandSteps.factors().size() > bands) {
            throw new IllegalArgumentException(
                    "there are " + bandSteps.factors().size() + " band steps but the transform has " + bands
                            + " bands; give at most " + bands);
        }
    }

    public Framing framing() {
        return framing(chunkFrames, transform, overlap, overlapFrames, tuning, rate);
    }

    /** The packet tree counts on the hearing coder's prediction, so without that the plain transform stands in. */
    private static Framing framing(
            int chunkFrames,
            Transform transform,
            Overlap overlap,
            OptionalInt overlapFrames,
            Tuning tuning,
            Rate rate) {
        Framing asked = new Framing(chunkFrames, transform, overlap, overlapFrames, rate instanceof Rate.Lossless);
        boolean plain = rate instanceof Rate.Step || (rate instanceof Rate.Bitrate && tuning == Tuning.SNR);
        return plain && transform instanceof Transform.Automatic ? asked.withPlainTransform() : asked;
    }

    /** What the overlap adds to the delay of chunking alone. */
    public int overlapDelayFrames() {
        return framing().delayFrames();
    }

    public CodecSettings withChunkFrames(int value) {
        return new CodecSettings(value, transform, overlap, overlapFrames, stereo, entropy, tuning, rate, bandSteps);
    }

    public CodecSettings withTransform(Transform value) {
        return new CodecSettings(chunkFrames, value, overlap, overlapFrames, stereo, entropy, tuning, rate, bandSteps);
    }

    public CodecSettings withOverlap(Overlap value) {
        return new CodecSettings(
                chunkFrames, transform, value, overlapFrames, stereo, entropy, tuning, rate, bandSteps);
    }

    public CodecSettings withOverlapFrames(OptionalInt value) {
        return new CodecSettings(chunkFrames, transform, overlap, value, stereo, entropy, tuning, rate, bandSteps);
    }

    public CodecSettings withStereo(StereoMode value) {
        return new CodecSettings(
                chunkFrames, transform, overlap, overlapFrames, value, entropy, tuning, rate, bandSteps);
    }

    public CodecSettings withEntropy(Entropy value) {
        return new CodecSettings(
                chunkFrames, transform, overlap, overlapFrames, stereo, value, tuning, rate, bandSteps);
    }

    public CodecSettings withTuning(Tuning value) {
        return new CodecSettings(
                chunkFrames, transform, overlap, overlapFrames, stereo, entropy, value, rate, bandSteps);
    }

    public CodecSettings withRate(Rate value) {
        return new CodecSettings(
                chunkFrames, transform, overlap, overlapFrames, stereo, entropy, tuning, value, bandSteps);
    }

    public CodecSettings withBitrate(int kbps) {
        return withRate(new Rate.Bitrate(kbps));
    }

    public CodecSettings withBandSteps(BandSteps value) {
        return new CodecSettings(chunkFrames, transform, overlap, overlapFrames, stereo, entropy, tuning, rate, value);
    }
}
