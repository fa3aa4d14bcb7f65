package intercom.codec;

import intercom.wavelet.Overlap;
import java.util.OptionalInt;

/**
 * Everything that an encoder can be told. A combination that cannot work is refused with a message for the user.
 *
 * @param chunkFrames the size in use; when the chunk is automatic, the rate decides it whatever is given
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
        BandSteps bandSteps,
        boolean chunkIsAutomatic,
        PayloadFormat format) {
    /** The automatic chunk of high rates, and of coding that has no bitrate. */
    static final int SHORTEST_AUTOMATIC_CHUNK = 256;

    public static final CodecSettings DEFAULT = new CodecSettings(
            SHORTEST_AUTOMATIC_CHUNK,
            Transform.AUTOMATIC,
            Overlap.STREAM,
            OptionalInt.empty(),
            StereoMode.AUTO,
            Entropy.RANGE,
            Tuning.HEARING,
            new Rate.Bitrate(192),
            BandSteps.NONE,
            true,
            PayloadFormat.V3);

    public CodecSettings {
        // What fits the shortest automatic chunk fits them all, so no later bitrate can be refused.
        int shortest = chunkIsAutomatic ? SHORTEST_AUTOMATIC_CHUNK : chunkFrames;
        Framing framing = framing(shortest, transform, overlap, overlapFrames, tuning, rate);
        if (!bandSteps.isEmpty()) {
            checkBandSteps(bandSteps, framing);
        }
        if (chunkIsAutomatic) {
            chunkFrames = automaticChunkFrames(rate);
        }
    }

    /** With a named chunk and the newest format. */
    public CodecSettings(
            int chunkFrames,
            Transform transform,
            Overlap overlap,
            OptionalInt overlapFrames,
            StereoMode stereo,
            Entropy entropy,
            Tuning tuning,
            Rate rate,
            BandSteps bandSteps) {
        this(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                stereo,
                entropy,
                tuning,
                rate,
                bandSteps,
                false,
                PayloadFormat.V3);
    }

    /** Every payload describes itself and every packet has headers, so low rates trade delay for fewer of them. */
    private static int automaticChunkFrames(Rate rate) {
        if (rate instanceof Rate.Bitrate bitrate && bitrate.kbps() < 112) {
            return bitrate.kbps() < 48 ? 1024 : 512;
        }
        return SHORTEST_AUTOMATIC_CHUNK;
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

    /** Names the chunk, which then stays whatever the bitrate. */
    public CodecSettings withChunkFrames(int value) {
        return new CodecSettings(
                value, transform, overlap, overlapFrames, stereo, entropy, tuning, rate, bandSteps, false, format);
    }

    /** Lets the chunk follow the bitrate. */
    public CodecSettings withAutomaticChunk() {
        return new CodecSettings(
                chunkFrames, transform, overlap, overlapFrames, stereo, entropy, tuning, rate, bandSteps, true, format);
    }

    public CodecSettings withTransform(Transform value) {
        return new CodecSettings(
                chunkFrames,
                value,
                overlap,
                overlapFrames,
                stereo,
                entropy,
                tuning,
                rate,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withOverlap(Overlap value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                value,
                overlapFrames,
                stereo,
                entropy,
                tuning,
                rate,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withOverlapFrames(OptionalInt value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                value,
                stereo,
                entropy,
                tuning,
                rate,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withStereo(StereoMode value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                value,
                entropy,
                tuning,
                rate,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withEntropy(Entropy value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                stereo,
                value,
                tuning,
                rate,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withTuning(Tuning value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                stereo,
                entropy,
                value,
                rate,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withRate(Rate value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                stereo,
                entropy,
                tuning,
                value,
                bandSteps,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withBitrate(int kbps) {
        return withRate(new Rate.Bitrate(kbps));
    }

    public CodecSettings withBandSteps(BandSteps value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                stereo,
                entropy,
                tuning,
                rate,
                value,
                chunkIsAutomatic,
                format);
    }

    public CodecSettings withFormat(PayloadFormat value) {
        return new CodecSettings(
                chunkFrames,
                transform,
                overlap,
                overlapFrames,
                stereo,
                entropy,
                tuning,
                rate,
                bandSteps,
                chunkIsAutomatic,
                value);
    }

    /** These settings, with payloads that release 1 can decode. */
    public CodecSettings forRelease1() {
        return withFormat(PayloadFormat.V1);
    }

    /** Keeps to the payloads that release 2 reads. */
    public CodecSettings forRelease2() {
        return withFormat(PayloadFormat.V2);
    }
}
