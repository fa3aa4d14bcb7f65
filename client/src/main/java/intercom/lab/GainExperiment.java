package intercom.lab;

import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.codec.Transform;
import intercom.wavelet.Bands;
import intercom.wavelet.Wavelet;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Each band's filter gain, for every wavelet. Of the orthogonal ones, whose gains are all 1, one is drawn. */
record GainExperiment(Transform.Dyadic base) implements Experiment {
    @Override
    public int steps() {
        return Wavelet.values().length;
    }

    @Override
    public void run(Findings findings, Runnable stepDone) {
        Table table = findings.table(Study.GAINS.toString(), "wavelet,levels,band,low_hz,high_hz,gain,gain_db");
        Set<Wavelet> drawn = EnumSet.of(
                base.wavelet(), Wavelet.CDF22, Wavelet.CDF97, Wavelet.INT_HAAR, Wavelet.INT22, Wavelet.INT42);
        List<PlotLine> lines = new ArrayList<>();
        for (Wavelet wavelet : Wavelet.values()) {
            PlotLine line = measure(wavelet, table);
            if (drawn.contains(wavelet)) {
                lines.add(line);
            }
            stepDone.run();
        }
        findings.plot(
                Study.GAINS.toString(),
                new Plot(
                        "Filter gain of each band",
                        base.levels() + " levels; the norm of what the inverse transform makes of a single 1",
                        new Plot.Axis("Upper edge of the band, kHz", true),
                        List.of(new Plot.Panel("Gain, dB", lines))));
    }

    private PlotLine measure(Wavelet wavelet, Table table) {
        Transform transform = new Transform.Dyadic(wavelet, base.levels());
        Bands bands = CodecSettings.DEFAULT
                .withChunkFrames(Framing.MAX_CHUNK_FRAMES)
                .withTransform(transform)
                .framing()
                .bands();
        double[] gains = bands.gains();
        List<PlotLine.Point> points = new ArrayList<>();
        for (int band = 0; band < gains.length; band++) {
            double highHz = bands.highHz(band, Clip.SAMPLE_RATE);
            double gainDb = 20 * Math.log10(gains[band]);
            table.add(wavelet, base.levels(), band, bands.lowHz(band, Clip.SAMPLE_RATE), highHz, gains[band], gainDb);
            points.add(new PlotLine.Point(highHz / 1000, gainDb));
        }
        return new PlotLine(wavelet.toString(), points);
    }
}
