package intercom.call.stats;

import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.media.DelayBreakdown;
import intercom.media.MediaSample;
import intercom.media.MediaSample.Losses;
import intercom.media.Rates;
import java.util.List;
import java.util.function.Consumer;

/** Makes samples of a healthy call, but for the fields that a test changes. */
public final class Samples {
    private static final Framing FRAMING = CodecSettings.DEFAULT.framing();

    public double rttMs = 0.5;
    double receivedKbps = 190;
    public double receivedWireKbps = 270;
    double targetKbps = 192;
    public Losses losses = Losses.NONE;
    MediaSample.AtPeer atPeer = MediaSample.AtPeer.UNKNOWN;
    MediaSample.Silence silence = MediaSample.Silence.NONE;
    public MediaSample.SentDelay sentDelay =
            new MediaSample.SentDelay(new DelayBreakdown(2, 0, 5.25, 5, 0.25, 1, 6, 8), 0, false);
    CodecSettings codec = CodecSettings.DEFAULT;
    DelayBreakdown delay = new DelayBreakdown(3, 9, 5.25, 5, 0.125, 0.25, 4, 10);

    public MediaSample at(double seconds) {
        Rates sent = new Rates(191, 8, 280);
        Rates received = new Rates(receivedKbps, 0, receivedWireKbps);
        return new MediaSample(
                seconds,
                sent,
                received,
                targetKbps,
                rttMs,
                0.2,
                losses,
                4,
                5,
                delay,
                FRAMING,
                FRAMING,
                List.of(),
                atPeer,
                silence,
                sentDelay,
                codec);
    }

    /** A timeline with a sample every 100 ms, from 0.1 s up to {@code seconds}. */
    static Timeline timeline(double seconds, Consumer<Samples> change) {
        Samples samples = new Samples();
        change.accept(samples);
        Timeline timeline = new Timeline();
        for (int tenths = 1; tenths <= seconds * 10; tenths++) {
            timeline.add(samples.at(tenths / 10.0));
        }
        return timeline;
    }
}
