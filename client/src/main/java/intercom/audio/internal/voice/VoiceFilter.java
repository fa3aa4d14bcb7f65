package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.BLOCKS_PER_SECOND;

import intercom.audio.Sound;
import intercom.audio.SoundRing;
import intercom.audio.SoundStage;
import intercom.audio.internal.echo.EchoCanceller;
import intercom.audio.internal.spectrum.MidSideSound;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Cleans the microphone's sound in the card's own blocks, with no delay. It has no thread or clock, and allocates nothing.
 *
 * <pre>
 * microphone -> EchoCanceller ---------------------------------------------> GainFilter -> out
 * played ------^      '-> BandLevels -> GainNetwork -> BandGains -> AutoGain -^
 * </pre>
 */
public final class VoiceFilter implements SoundStage {
    /** A room rings for longer than the canceller remembers. */
    private static final int RINGING_BLOCKS = BLOCKS_PER_SECOND / 3;

    public record Features(boolean echo, boolean noise, boolean autoGain) {
        public static final Features NONE = new Features(false, false, false);
    }

    private final SoundRing played = new SoundRing(Sound.RATE);
    private final short[] playedBlock = Sound.newBlock();
    private final float[][] midSide = new float[2][BLOCK];
    private final EchoCanceller canceller = new EchoCanceller();
    private final BandLevels levels = new BandLevels();
    private final GainNetwork network = new GainNetwork();
    private final BandGains bandGains = new BandGains();
    private final AutoGain autoGain = new AutoGain();
    private final GainFilter filter = new GainFilter();
    private final EchoMeter meter = new EchoMeter();
    private final float[] gains = new float[GainBands.COUNT];
    private volatile Features features;
    private volatile boolean hasEcho;
    private volatile boolean noEcho;
    private int ringingBlocks;

    public VoiceFilter(Features features) {
        this.features = features;
    }

    /** What has been learnt of the room stays. */
    public void use(Features next) {
        features = next;
    }

    public boolean hasEcho() {
        return features.echo() && hasEcho;
    }

    /** Whether the loudspeaker has played for a while, and the microphone has heard none of it. */
    public boolean hearsNoEcho() {
        return features.echo() && noEcho;
    }

    /** As {@link EchoMeter#removedDb}. */
    public OptionalDouble echoRemovedDb() {
        return features.echo() ? meter.removedDb() : OptionalDouble.empty();
    }

    /** As {@link EchoMeter#clips}. */
    public boolean echoClips() {
        return features.echo() && meter.clips();
    }

    /** Takes what the loudspeaker is about to play, on the loudspeaker's thread. */
    public void expectEchoOf(short[] sound, int frames) {
        played.write(sound, frames);
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        Features wanted = features;
        while (played.frames() > 0) {
            int count = played.read(playedBlock, Sound.MAX_BLOCK_FRAMES);
            if (!wanted.echo()) {
                Arrays.fill(playedBlock, (short) 0);
            }
            canceller.played(playedBlock, count);
        }
        int pieces = (frames + BLOCK - 1) / BLOCK;
        for (int piece = 0; piece < pieces; piece++) {
            int from = frames * piece / pieces;
            clean(sound, from, frames * (piece + 1) / pieces - from, wanted);
        }
    }

    /** Gains that are chosen anywhere in the piece act on all of it, which costs no delay as it is here already. */
    private void clean(short[] sound, int from, int frames, Features wanted) {
        MidSideSound.split(sound, from, frames, midSide);
        meter.heard(sound, from, frames);
        for (int at = 0; at < frames; ) {
            int count = Math.min(frames - at, canceller.framesToEndOfBlock());
            if (canceller.subtract(midSide, at, count)) {
                chooseGains(wanted);
            }
            at += count;
        }
        filter.apply(midSide, frames);
        if (wanted.autoGain()) {
            autoGain.limit(midSide, frames);
        }
        MidSideSound.join(midSide, sound, from, frames);
        meter.sent(sound, from, frames);
    }

    private void chooseGains(Features wanted) {
        hasEcho = canceller.hasEcho();
        noEcho = canceller.hearsNoEcho();
        ringingBlocks = canceller.isActive() ? RINGING_BLOCKS : Math.max(0, ringingBlocks - 1);
        Arrays.fill(gains, 1);
        if (canceller.hasEcho() || wanted.noise() || wanted.autoGain()) {
            levels.measure(canceller);
            network.judge(levels.values);
        }
        if (canceller.hasEcho() && ringingBlocks > 0) {
            bandGains.removeEcho(gains, network.withoutEcho, levels);
        }
        if (wanted.noise()) {
            bandGains.removeNoise(gains, network.voiceOnly);
        }
        float voiceShare = levels.errorPower(network.voiceOnly) / levels.errorPower();
        if (wanted.autoGain()) {
            autoGain.shape(gains, network.voiceOnly, voiceShare, canceller.leftPower());
        }
        meter.endBlock(canceller, levels.echoPower() > levels.errorPower(), voiceShare);
        filter.set(gains);
    }
}
