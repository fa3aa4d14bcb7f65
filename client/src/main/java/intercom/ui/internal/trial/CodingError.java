package intercom.ui.internal.trial;

import intercom.audio.Sound;
import intercom.codec.CodecSettings;
import intercom.codec.Decoder;
import intercom.codec.Encoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What coding did to a stretch of sound.
 *
 * @param decibels the error's power against the sound's; negative infinity where there is no error
 * @param profile how abruptly the error changes at each place, from the middle of one chunk across the border to the
 *     middle of the next, in decibels above the usual. A click is such a jump.
 */
public record CodingError(double decibels, List<Double> profile) {
    public static final int PLACES = 32;

    /** The rate control is still finding its step here. */
    private static final int SETTLING_FRAMES = Sound.RATE / 10;

    /** An array this large is born old, so one for each trial would soon bring on a collection of the whole heap. */
    private static final ThreadLocal<byte[]> PAYLOAD =
            ThreadLocal.withInitial(() -> new byte[Encoder.MAX_PAYLOAD_BYTES]);

    /** Encodes and decodes interleaved stereo, and compares the two. */
    public static CodingError of(short[] sound, CodecSettings settings) {
        int chunkFrames = settings.chunkFrames();
        int delayFrames = settings.overlapDelayFrames();
        Encoder encoder = new Encoder(settings, Sound.RATE);
        Decoder decoder = new Decoder(settings.framing());
        short[] chunk = new short[2 * chunkFrames];
        byte[] payload = PAYLOAD.get();
        Tally tally = new Tally(chunkFrames);
        for (int start = 0; start + chunk.length <= sound.length; start += chunk.length) {
            System.arraycopy(sound, start, chunk, 0, chunk.length);
            if (!decoder.decode(payload, encoder.encode(chunk, payload), chunk)) {
                throw new IllegalStateException("the decoder refused the encoder's own payload");
            }
            for (int i = 0; i < chunk.length; i++) {
                int original = start + i - 2 * delayFrames;
                if (original >= 2 * SETTLING_FRAMES) {
                    tally.add(original, sound[original], chunk[i]);
                }
            }
        }
        return tally.result();
    }

    private static final class Tally {
        private final double[] jumps;
        private final double[] lastErrors = new double[2];
        private double soundEnergy;
        private double errorEnergy;

        Tally(int chunkFrames) {
            jumps = new double[chunkFrames];
        }

        void add(int sample, short original, short coded) {
            double error = coded - original;
            double jump = error - lastErrors[sample % 2];
            lastErrors[sample % 2] = error;
            jumps[(sample / 2 + jumps.length / 2) % jumps.length] += jump * jump;
            soundEnergy += (double) original * original;
            errorEnergy += error * error;
        }

        /** Each place takes its worst frame, as a click may be only one frame wide. */
        CodingError result() {
            int width = jumps.length / PLACES;
            double[] worst = IntStream.range(0, PLACES)
                    .mapToDouble(place -> Arrays.stream(jumps, place * width, (place + 1) * width)
                            .reduce(1, Math::max))
                    .toArray();
            double usual = Arrays.stream(worst).sorted().toArray()[PLACES / 2];
            return new CodingError(
                    10 * Math.log10(errorEnergy / Math.max(1, soundEnergy)),
                    Arrays.stream(worst)
                            .mapToObj(jump -> 10 * Math.log10(jump / usual))
                            .toList());
        }
    }
}
