package intercom.lab;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** Rate-distortion curves: each variant at each of the rates, for every clip and as the mean over the clips. */
record CurveExperiment(
        Study study, String title, String subtitle, Map<String, CodecSettings> variants, List<Rate> rates, Bench bench)
        implements Experiment {
    private static final String HEADER = "curve,clip,kbps,snr_db,score,settings";
    private static final String SUMMARY_HEADER = "study,curve,kbps,snr_db,score";
    private static final List<Integer> SUMMARY_KBPS = List.of(64, 128, 256, 384);

    /** One variant's means against the mean rate. */
    private record Curve(PlotLine snr, PlotLine score) {}

    @Override
    public int steps() {
        return variants.size() * rates.size();
    }

    @Override
    public void run(Findings findings, Runnable stepDone) throws IOException, InterruptedException {
        variants.values().forEach(variant -> rates.forEach(rate -> bench.start(variant.withRate(rate))));
        List<Curve> curves = new ArrayList<>();
        for (Map.Entry<String, CodecSettings> variant : variants.entrySet()) {
            curves.add(
                    measure(variant.getKey(), variant.getValue(), findings.table(study.toString(), HEADER), stepDone));
        }
        if (!curves.isEmpty()) {
            findings.plot(study.toString(), plot(curves));
            summarise(curves, findings);
        }
    }

    private Curve measure(String label, CodecSettings variant, Table table, Runnable stepDone)
            throws IOException, InterruptedException {
        List<PlotLine.Point> snr = new ArrayList<>();
        List<PlotLine.Point> score = new ArrayList<>();
        for (Rate rate : rates) {
            CodecSettings settings = variant.withRate(rate);
            List<Measurement> clips = bench.await(settings);
            for (int i = 0; i < clips.size(); i++) {
                Measurement clip = clips.get(i);
                table.add(
                        label,
                        bench.clips().get(i).name(),
                        clip.kbps(),
                        clip.snrDb(),
                        clip.score(),
                        Variants.describe(settings));
            }
            Measurement mean = Measurement.mean(clips);
            snr.add(new PlotLine.Point(mean.kbps(), mean.snrDb()));
            mean.score().ifPresent(value -> score.add(new PlotLine.Point(mean.kbps(), value)));
            stepDone.run();
        }
        return new Curve(new PlotLine(label, snr), new PlotLine(label, score));
    }

    /** Curves a decibel apart merge on a scale of 70, so a second panel shows their distance from the first. */
    private Plot plot(List<Curve> curves) {
        List<PlotLine> snr = curves.stream().map(Curve::snr).toList();
        PlotLine first = snr.get(0);
        List<Plot.Panel> panels = new ArrayList<>();
        panels.add(new Plot.Panel("SNR, dB", snr));
        panels.add(new Plot.Panel(
                "dB above " + first.label(),
                snr.stream().map(line -> line.minus(first)).toList()));
        if (!curves.get(0).score().points().isEmpty()) {
            panels.add(new Plot.Panel("Score", curves.stream().map(Curve::score).toList()));
        }
        return new Plot(title, subtitle, new Plot.Axis("Payload, kbit/s", false), panels);
    }

    private void summarise(List<Curve> curves, Findings findings) {
        StringBuilder heading = new StringBuilder(String.format(Locale.ROOT, "%-32s", study + ": SNR in dB at kbit/s"));
        SUMMARY_KBPS.forEach(kbps -> heading.append(String.format(Locale.ROOT, "%7d", kbps)));
        findings.say(heading.toString());
        for (Curve curve : curves) {
            StringBuilder row = new StringBuilder(
                    String.format(Locale.ROOT, "  %-30s", curve.snr().label()));
            for (int kbps : SUMMARY_KBPS) {
                OptionalDouble snr = curve.snr().at(kbps);
                findings.table("summary", SUMMARY_HEADER)
                        .add(
                                study,
                                curve.snr().label(),
                                kbps,
                                snr,
                                curve.score().at(kbps));
                row.append(snr.isPresent() ? String.format(Locale.ROOT, "%7.1f", snr.getAsDouble()) : "      -");
            }
            findings.say(row.toString());
        }
        findings.say("");
    }
}
