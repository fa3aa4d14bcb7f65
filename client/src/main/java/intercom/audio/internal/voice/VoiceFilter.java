package intercom.audio.internal.voice;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import intercom.audio.Sound;
import intercom.audio.SoundRing;
import intercom.audio.SoundStage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.locks.ReentrantLock;

/**
 * WebRTC's echo canceller and noise suppressor. One processor would fold stereo to mono, so each channel has its own.
 */
public final class VoiceFilter implements SoundStage, AutoCloseable {
    /** The library takes exactly 10 ms and does not check array lengths. */
    static final int FRAME = Sound.RATE / 100;

    /** The library's own delays, which VoiceFilterTest checks against the sound. */
    private static final double BAND_SPLIT_MS = 1;

    private static final double ECHO_FILTER_MS = 8;

    private static final double NOISE_FILTER_MS = 6;

    private static final AudioProcessingStreamConfig MONO = new AudioProcessingStreamConfig(Sound.RATE, 1);

    /** At least one must be on: with neither, the library leaves its output unwritten. */
    public record Features(boolean echo, boolean noise) {
        public static final Features NONE = new Features(false, false);
    }

    private final Features features;
    private final AudioProcessing[] processors;
    private final EchoReference played = new EchoReference();
    private final SoundRing unfiltered = new SoundRing(FRAME + Sound.MAX_BLOCK_FRAMES);
    private final SoundRing filtered = new SoundRing(2 * FRAME + Sound.MAX_BLOCK_FRAMES);
    private final short[] frame = new short[2 * FRAME];
    private final ByteBuffer in = ByteBuffer.allocate(2 * FRAME).order(ByteOrder.nativeOrder());
    private final ByteBuffer out = ByteBuffer.allocate(2 * FRAME).order(ByteOrder.nativeOrder());

    /** Keeps close from freeing native memory in use. The audio thread never waits for it. */
    private final ReentrantLock inUse = new ReentrantLock();

    private final EchoGate gate = new EchoGate();
    private final EchoWatch watch = new EchoWatch();
    private final short[] silence = new short[2 * FRAME];
    private volatile int heldFrames;
    private boolean stereo;
    private boolean closed;

    /** Fails, with a sentence for the user, if the native library cannot load. */
    public static VoiceFilter open(Features features) throws IOException {
        try {
            return new VoiceFilter(features);
        } catch (LinkageError e) {
            throw new IOException(
                    "Echo cancellation and noise suppression are off because their native library could not load"
                            + " (on Linux it needs libpulse0). Use headphones.",
                    e);
        }
    }

    private VoiceFilter(Features features) {
        this.features = features;
        processors = new AudioProcessing[] {processor(features), processor(features)};
    }

    private static AudioProcessing processor(Features features) {
        AudioProcessingConfig config = new AudioProcessingConfig();
        config.echoCanceller.enabled = features.echo();
        config.noiseSuppression.enabled = features.noise();
        config.noiseSuppression.level = AudioProcessingConfig.NoiseSuppression.Level.HIGH;
        AudioProcessing processor = new AudioProcessing();
        processor.applyConfig(config);
        return processor;
    }

    public double delayMs() {
        return Sound.toMs(heldFrames)
                + BAND_SPLIT_MS
                + (features.echo() ? ECHO_FILTER_MS : 0)
                + (features.noise() ? NOISE_FILTER_MS : 0);
    }

    /** What turning echo cancellation off would save. Noise suppression needs the frames too. */
    public double echoDelayMs() {
        return !features.echo() ? 0 : features.noise() ? ECHO_FILTER_MS : delayMs();
    }

    /** Whether the loudspeaker has played for a while, and the microphone has heard none of it. */
    public boolean hearsNoEcho() {
        return watch.hearsNoEcho();
    }

    /** Takes what the loudspeaker is about to play, on the loudspeaker's thread. */
    public void expectEchoOf(short[] sound, int frames) {
        if (features.echo()) {
            played.add(sound, frames);
        }
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        if (!inUse.tryLock()) {
            return;
        }
        try {
            if (!closed) {
                unfiltered.write(sound, frames);
                holdEnough();
                while (unfiltered.frames() >= FRAME) {
                    if (features.echo()) {
                        learnPlayedSound();
                    }
                    filterFrame();
                }
                filtered.read(sound, frames);
            }
        } finally {
            inUse.unlock();
        }
    }

    /**
     * Sound leaves at the pace at which it enters, so the filter adds no jitter. That takes as much in hand as ever waits
     * for its frame to fill: nothing at all if the card's blocks are whole frames.
     */
    private void holdEnough() {
        int lacking = unfiltered.frames() % FRAME - heldFrames;
        if (lacking > 0) {
            filtered.write(silence, lacking);
            heldFrames = unfiltered.frames() % FRAME;
        }
    }

    private void learnPlayedSound() {
        if (played.next(frame)) {
            gate.echoMoved();
        }
        double power = EchoGate.power(frame);
        gate.played(power);
        watch.played(power);
        for (int i = 0; i < FRAME; i++) {
            in.putShort(2 * i, (short) ((frame[2 * i] + frame[2 * i + 1]) / 2));
        }
        for (int channel = 0; channel < channels(); channel++) {
            processors[channel].processReverseStream(in.array(), MONO, MONO, out.array());
        }
    }

    private void filterFrame() {
        unfiltered.read(frame, FRAME);
        double power = EchoGate.power(frame);
        gate.heard(power);
        watch.heard(power);
        for (int i = 0; !stereo && i < FRAME; i++) {
            stereo = frame[2 * i] != frame[2 * i + 1];
        }
        for (int channel = 0; channel < channels(); channel++) {
            for (int i = 0; i < FRAME; i++) {
                in.putShort(2 * i, frame[2 * i + channel]);
            }
            processors[channel].processStream(in.array(), MONO, MONO, out.array());
            for (int i = 0; i < FRAME; i++) {
                frame[2 * i + channel] = out.getShort(2 * i);
            }
        }
        for (int i = 0; !stereo && i < FRAME; i++) {
            frame[2 * i + 1] = frame[2 * i];
        }
        gate.apply(frame);
        filtered.write(frame, FRAME);
    }

    /** A mono microphone needs only half the work. */
    private int channels() {
        return stereo ? 2 : 1;
    }

    @Override
    public void close() {
        inUse.lock();
        try {
            closed = true;
            for (AudioProcessing processor : processors) {
                processor.dispose();
            }
        } finally {
            inUse.unlock();
        }
    }
}
