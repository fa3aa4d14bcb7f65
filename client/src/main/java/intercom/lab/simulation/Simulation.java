package intercom.lab.simulation;

import intercom.media.Extension;
import intercom.media.ImpairedLink;
import intercom.media.Impairment;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.media.MediaTotals;
import intercom.media.MemoryLink;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * A talker and a listener, joined by an impaired link. The listener's reports and requests return over a link that has the same
 * fixed delay and no other fault. Figures of the sent direction are the talker's, and all others the listener's.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Simulation {
    /** Fills a block with 48 kHz stereo and returns the count of frames, or -1 at the end. */
    public interface Source {
        int read(short[] stereo, int frames) throws IOException;
    }

    public interface Sink {
        void write(short[] stereo, int frames) throws IOException;
    }

    private static final long SAMPLE_NANOS = 100_000_000;
    private static final long NOT_YET = Long.MAX_VALUE;

    private final SimulatedCard microphone;
    private final SimulatedCard loudspeaker;
    private final CardClock captureClock;
    private final CardClock playClock;
    private final short[] captured;
    private final short[] played;
    private final ImpairedLink forward;
    private final ImpairedLink back;
    private final MediaEndpoint talker;
    private final MediaEndpoint listener;
    private long nowNanos;
    private long inputFrames;
    private long inputEndNanos = NOT_YET;

    public Simulation(
            MediaSettings settings, Impairment impairment, SimulatedCard microphone, SimulatedCard loudspeaker) {
        this.microphone = microphone;
        this.loudspeaker = loudspeaker;
        captureClock = new CardClock(microphone, impairment.seed() + 1);
        playClock = new CardClock(loudspeaker, impairment.seed() + 2);
        captured = new short[2 * microphone.blockFrames()];
        played = new short[2 * loudspeaker.blockFrames()];
        MemoryLink toListener = new MemoryLink();
        MemoryLink toTalker = new MemoryLink();
        forward = new ImpairedLink(impairment, toListener);
        back = new ImpairedLink(Impairment.NONE.withDelayMs(impairment.delayMs()), toTalker);
        talker = new MediaEndpoint(settings, forward, () -> 0, null, Extension.ALL);
        listener = new MediaEndpoint(settings, back, () -> 0, null, Extension.ALL);
        toListener.deliverTo(listener);
        toTalker.deliverTo(talker);
    }

    /**
     * Runs the call, once. The output lasts as long as the input.
     *
     * @param lineUp whether to take the delay that the call begins with out of the output
     * @param samples is told the figures every 100 ms, and may change the call
     */
    public MediaTotals run(Source input, Sink output, boolean lineUp, Consumer<MediaSample> samples)
            throws IOException {
        Recording recording = new Recording(output, loudspeaker.blockFrames(), lineUp);
        talker.capture(captured, 0, 0);
        captureClock.advance();
        long sampleNanos = SAMPLE_NANOS;
        while (inputEndNanos == NOT_YET || forward.nextDueNanos() != NOT_YET || listener.hasSoundToPlay()) {
            long captureNanos = inputEndNanos == NOT_YET ? captureClock.wakeNanos() : NOT_YET;
            long packetNanos = Math.min(forward.nextDueNanos(), back.nextDueNanos());
            nowNanos = Math.min(Math.min(captureNanos, packetNanos), playClock.wakeNanos());
            if (sampleNanos <= Math.min(nowNanos, inputEndNanos)) {
                nowNanos = sampleNanos;
                samples.accept(sample());
                sampleNanos += SAMPLE_NANOS;
            } else if (nowNanos == packetNanos) {
                forward.pump(nowNanos);
                back.pump(nowNanos);
            } else if (nowNanos == captureNanos) {
                capture(input, recording);
            } else {
                play(recording);
            }
        }
        recording.close();
        return totals();
    }

    void change(MediaSettings settings) {
        talker.change(settings);
        listener.change(settings);
    }

    void impair(Impairment impairment) {
        forward.change(impairment);
    }

    /** How long a packet sent now would queue for the link's capacity. */
    double queueingMs() {
        return forward.queueingMs(nowNanos);
    }

    private void capture(Source input, Recording recording) throws IOException {
        int frames = Math.max(0, input.read(captured, microphone.blockFrames()));
        inputFrames += frames;
        talker.setCaptureDelayMs(captureClock.latenessMs());
        talker.capture(captured, frames, nowNanos);
        captureClock.advance();
        if (frames < microphone.blockFrames()) {
            talker.finish(nowNanos);
            inputEndNanos = nowNanos;
            recording.endAt(Math.round(inputFrames * loudspeaker.speed() / microphone.speed()));
        }
    }

    private void play(Recording recording) throws IOException {
        listener.setPlaybackDelayMs(loudspeaker.latenessMs() - playClock.latenessMs());
        listener.play(played, loudspeaker.blockFrames(), nowNanos);
        listener.capture(played, 0, nowNanos);
        recording.add(played, listener.playPosition());
        playClock.advance();
    }

    private MediaSample sample() {
        MediaSample sent = talker.sample(nowNanos);
        MediaSample heard = listener.sample(nowNanos);
        return new MediaSample(
                heard.seconds(),
                sent.sent(),
                heard.received(),
                sent.targetKbps(),
                heard.rttMs(),
                heard.jitterMs(),
                heard.losses(),
                heard.bufferLevelMs(),
                heard.bufferTargetMs(),
                heard.delay(),
                sent.sentFraming(),
                heard.receivedFraming(),
                heard.bands(),
                sent.atPeer(),
                new MediaSample.Silence(
                        sent.silence().sentPercent(), heard.silence().receivedPercent()),
                sent.sentDelay(),
                sent.sentCodec());
    }

    private MediaTotals totals() {
        MediaTotals heard = listener.totals(nowNanos);
        return new MediaTotals(
                (double) inputFrames / MediaEndpoint.FRAMES_PER_SECOND,
                talker.totals(nowNanos).sent(),
                heard.received(),
                heard.rttMs(),
                heard.jitterMs(),
                heard.delay());
    }
}
