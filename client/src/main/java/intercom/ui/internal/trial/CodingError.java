package intercom.ui.internal.trial;

import intercom.codec.CodecSettings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What coding did to a stretch of sound.
 *
 * @param decibels the error's power against the sound's; negative infinity where there is no error
 * @param profile how abruptly the error changes at each place, from the middle of one chunk across the border to the
 *     middle of the next, in decibels above the usual. A click is such a jump.
 * @param kbps what the payloads took
 */
public record CodingError(double decibels, List<Double> profile, double kbps) {
    public static final int PLACES = 32;

    /** Encodes and decodes interleaved stereo, and compares the two. */
    public static CodingError of(short[] sound, CodecSettings settings) {
        Tally tally = new Tally(settings.chunkFrames());
        return tally.result(CodingPass.run(sound, settings, (index, coded) -> tally.add(index, sound[index], coded)));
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
        CodingError result(double kbps) {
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
                            .toList(),
                    kbps);
        }
    }
}
