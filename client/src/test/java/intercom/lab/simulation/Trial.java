package intercom.lab.simulation;

import intercom.codec.CodecSettings;
import intercom.codec.Transform;
import intercom.codec.Tuning;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.media.MediaTotals;
import intercom.media.NetworkTrace;
import intercom.wavelet.Wavelet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Sets up a simulated call with default settings, runs it and keeps all that came of it. */
final class Trial {
    /** The queueing delays go with the samples, one for one. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Outcome(MediaTotals totals, List<MediaSample> samples, List<Double> queueingMs, short[] heard) {
        double concealedPercent() {
            return totals.received().concealedPercent();
        }

        MediaSample at(double seconds) {
            return samples.get(index(seconds));
        }

        DoubleSummaryStatistics between(double from, double to, ToDoubleFunction<MediaSample> figure) {
            return samples.subList(index(from), index(to)).stream()
                    .mapToDouble(figure)
                    .summaryStatistics();
        }

        double worstQueueingMs(double from, double to) {
            return queueingMs.subList(index(from), index(to)).stream().reduce(0.0, Math::max);
        }

        private static int index(double seconds) {
            return (int) Math.round(10 * seconds) - 1;
        }
    }

    /** The default chunks and bitrate, with next to no work for the codec. */
    static final CodecSettings IDLE_CODEC =
            CodecSettings.DEFAULT.withTuning(Tuning.SNR).withTransform(new Transform.Dyadic(Wavelet.HAAR, 0));

    private final short[] sound;
    private final Map<Long, Consumer<Simulation>> events = new HashMap<>();
    private long frames;
    private MediaSettings settings = MediaSettings.DEFAULT;
    private Impairment impairment = Impairment.NONE;
    private SimulatedCard microphone = SimulatedCard.IDEAL;
    private SimulatedCard loudspeaker = SimulatedCard.IDEAL;
    private boolean lineUp = true;
    private boolean record = true;

    Trial(short[] sound) {
        this.sound = sound;
        frames = sound.length / 2;
    }

    /** Repeats the sound to this length. */
    Trial seconds(double seconds) {
        frames = Math.round(seconds * Sounds.RATE);
        return this;
    }

    Trial settings(MediaSettings value) {
        settings = value;
        return this;
    }

    Trial codec(CodecSettings codec) {
        return settings(settings.withCodec(codec));
    }

    Trial link(Impairment value) {
        impairment = value;
        return this;
    }

    Trial trace(String csv) {
        return link(impairment.withTrace(NetworkTrace.parse(csv)));
    }

    Trial cards(SimulatedCard capture, SimulatedCard playback) {
        microphone = capture;
        loudspeaker = playback;
        return this;
    }

    Trial drift(double ppm) {
        return cards(microphone.withDriftPpm(ppm), loudspeaker);
    }

    Trial keepDelay() {
        lineUp = false;
        return this;
    }

    Trial withoutRecording() {
        record = false;
        return this;
    }

    Trial at(double seconds, Consumer<Simulation> event) {
        events.put(Math.round(10 * seconds), event);
        return this;
    }

    Outcome run() {
        Simulation simulation = new Simulation(settings, impairment, microphone, loudspeaker);
        List<MediaSample> samples = new ArrayList<>();
        List<Double> queueingMs = new ArrayList<>();
        ShortBuffer heard = ShortBuffer.allocate(record ? (int) (2.01 * frames) : 0);
        try {
            Simulation.Sink sink = (block, count) -> heard.put(block, 0, record ? 2 * count : 0);
            MediaTotals totals = simulation.run(looped(), sink, lineUp, sample -> {
                samples.add(sample);
                queueingMs.add(simulation.queueingMs());
                events.getOrDefault((long) samples.size(), unchanged -> {}).accept(simulation);
            });
            short[] all = new short[heard.flip().remaining()];
            heard.get(all);
            return new Outcome(totals, samples, queueingMs, all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Simulation.Source looped() {
        ShortBuffer rest = ShortBuffer.wrap(sound);
        long[] left = {frames};
        return (block, wanted) -> {
            int count = (int) Math.min(wanted, left[0]);
            for (int done = 0; done < 2 * count; ) {
                int part = Math.min(2 * count - done, (rest.hasRemaining() ? rest : rest.rewind()).remaining());
                rest.get(block, done, part);
                done += part;
            }
            left[0] -= count;
            return count == 0 ? -1 : count;
        };
    }
}
