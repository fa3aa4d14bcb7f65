package intercom.lab;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.wavelet.Overlap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The coding error at each position in the chunk. A click is a jump in the error, so the change in error from one frame
 * to the next is measured too.
 */
record BorderExperiment(String subtitle, Map<String, CodecSettings> variants, Rate rate, List<Clip> clips)
        implements Experiment {
    private static final double FULL_SCALE_POWER = 32768.0 * 32768.0;

    /** Sums of squares at each position. */
    private static final class Profile {
        private final double[] error;
        private final double[] jump;
        private final long[] samples;

        Profile(int chunkFrames) {
            error = new double[chunkFrames];
            jump = new double[chunkFrames];
            samples = new long[chunkFrames];
        }

        void add(short[] original, short[] heard) {
            for (int i = 2; i < original.length; i++) {
                int position = i / 2 % error.length;
                double now = heard[i] - original[i];
                double change = now - (heard[i - 2] - original[i - 2]);
                error[position] += now * now;
                jump[position] += change * change;
                samples[position]++;
            }
        }

        /** A floor far below one bit keeps an exact position on the scale. */
        double decibels(double[] sums, int position) {
            return 10 * Math.log10(Math.max(1e-3, sums[position] / Math.max(1, samples[position])) / FULL_SCALE_POWER);
        }
    }

    @Override
    public int steps() {
        return variants.size();
    }

    @Override
    public void run(Findings findings, Runnable stepDone) {
        Table table = findings.table(Study.BORDERS.toString(), "overlap,position,error_dbfs,jump_dbfs");
        List<PlotLine> errors = new ArrayList<>();
        List<PlotLine> closerErrors = new ArrayList<>();
        List<PlotLine> jumps = new ArrayList<>();
        variants.forEach((label, settings) -> {
            Profile profile = new Profile(settings.chunkFrames());
            clips.forEach(clip -> profile.add(clip.sound(), new RoundTrip(settings.withRate(rate)).aligned(clip)));
            for (int position = 0; position < settings.chunkFrames(); position++) {
                table.add(
                        settings.overlap(),
                        position,
                        profile.decibels(profile.error, position),
                        profile.decibels(profile.jump, position));
            }
            errors.add(aroundTheBorder(label, profile, profile.error));
            // The errors of trimmed would flatten all the others.
            PlotLine omitted = new PlotLine(label, List.of());
            boolean trimmed = settings.overlap() == Overlap.TRIMMED;
            closerErrors.add(trimmed ? omitted : aroundTheBorder(label, profile, profile.error));
            jumps.add(trimmed ? omitted : aroundTheBorder(label, profile, profile.jump));
            stepDone.run();
        });
        findings.plot(
                Study.BORDERS.toString(),
                new Plot(
                        "Error against position in the chunk",
                        subtitle,
                        new Plot.Axis("Frames from the border between two chunks", false),
                        List.of(
                                new Plot.Panel("RMS error, dBFS", errors),
                                new Plot.Panel("The same without trimmed", closerErrors),
                                new Plot.Panel("RMS jump in that error, dBFS", jumps))));
    }

    private static PlotLine aroundTheBorder(String label, Profile profile, double[] sums) {
        List<PlotLine.Point> points = new ArrayList<>();
        for (int offset = -sums.length / 2; offset < sums.length / 2; offset++) {
            points.add(new PlotLine.Point(offset, profile.decibels(sums, Math.floorMod(offset, sums.length))));
        }
        return new PlotLine(label, points);
    }
}
