package intercom.audio;

import intercom.audio.Device.Choice;
import intercom.audio.VoiceFilter.Features;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The two chains of stages between the devices and a call. One thread calls {@link #update}, which may block; any may call the rest.
 *
 * <pre>
 * microphone -> channels -> echo and noise filter -> push-to-talk -> + file -> mute -> call
 * call -> + ring or test sound -> volume -> loudspeaker
 * </pre>
 */
public final class SoundEngine implements AutoCloseable {
    /** No real microphone is digitally silent for this long. */
    private static final double SUSPECT_ZERO_SECONDS = 4;

    private final SoundSystem system;
    private final Gain talk = new Gain();
    private final Gain mute = new Gain();
    private final Gain volume = new Gain();
    private final FeedMixer intoCall = new FeedMixer();
    private final FeedMixer tones = new FeedMixer();
    private final PeakFollower sentMeter = new PeakFollower();
    private final PeakFollower playedMeter = new PeakFollower();
    private volatile PeakFollower microphoneMeter = new PeakFollower();
    private volatile SoundSettings settings = SoundSettings.NO_DEVICES;
    private volatile SoundStage toCall = SoundStage.NOTHING;
    private volatile SoundStage fromCall = SoundStage.NOTHING;
    private volatile @Nullable VoiceFilter filter;
    private volatile @Nullable Device input;
    private volatile @Nullable Device output;
    private Features features = Features.NONE;
    private volatile @Nullable String filterProblem;

    public SoundEngine(SoundSystem system) {
        this.system = system;
    }

    /**
     * Brings the engine in line with the settings and with the devices' comings and goings, so call it regularly. A
     * direction that is not needed holds no device and no thread.
     */
    public void update(SoundSettings next, boolean needInput, boolean needOutput) {
        settings = next;
        volume.set(next.volume());
        if (!isOpen(input)) {
            microphoneMeter = new PeakFollower();
        }

        boolean microphone = needInput && !next.input().equals(SoundSystem.NONE);
        boolean loudspeaker = needOutput && !next.output().equals(SoundSystem.NONE);
        boolean cancelEcho = next.echoCancel() && microphone && loudspeaker;
        boolean lead =
                cancelEcho && (features.echo() || problem(Direction.INPUT).isEmpty());

        output = keep(
                output,
                needOutput,
                Direction.OUTPUT,
                new Choice(next.output(), lead ? VoiceFilter.LEAST_OUTPUT_FRAMES : 0));
        input = keep(
                input, needInput, Direction.INPUT, new Choice(next.input(), lead ? VoiceFilter.LEAST_INPUT_FRAMES : 0));
        // Once running, the filter outlasts a device's absence, as it would otherwise have to learn the room again.
        boolean present = filter != null || isOpen(input);
        boolean both = features.echo() || (isOpen(input) && isOpen(output));
        filterWith(new Features(cancelEcho && both, next.noiseSuppression() && microphone && present));
    }

    /** The first stage is given the sound to send; the second fills the sound to play. */
    public void connect(SoundStage toCall, SoundStage fromCall) {
        this.toCall = toCall;
        this.fromCall = fromCall;
    }

    public void gate(boolean microphoneOpen, boolean muted) {
        talk.set(microphoneOpen ? 1 : 0);
        mute.set(muted ? 0 : 1);
    }

    public void playIntoCall(@Nullable SoundFeed feed) {
        intoCall.play(feed);
    }

    public void playTone(@Nullable SoundFeed tone) {
        tones.play(tone);
    }

    /** The peak, from 0 to 1, of what is being sent or played. */
    public double level(Direction direction) {
        return device(direction) == null ? 0 : (direction == Direction.INPUT ? sentMeter : playedMeter).level();
    }

    public double delayMs(Direction direction) {
        Device device = device(direction);
        return device == null ? 0 : device.delayMs();
    }

    public double filterDelayMs() {
        VoiceFilter active = filter;
        return active == null ? 0 : active.delayMs();
    }

    /** Why the chosen device is not in use. */
    public Optional<String> problem(Direction direction) {
        return Optional.ofNullable(device(direction)).flatMap(Device::problem);
    }

    public Optional<String> filterProblem() {
        return Optional.ofNullable(filterProblem);
    }

    /** A microphone that the system has muted, or has not allowed this program to use, gives only zeros. */
    public boolean microphoneGivesZeros() {
        return isOpen(input) && microphoneMeter.zeroSeconds() > SUSPECT_ZERO_SECONDS;
    }

    private void capture(short[] sound, int frames, long nowNanos) {
        settings.inputChannels().apply(sound, frames);
        microphoneMeter.process(sound, frames, nowNanos);
        VoiceFilter active = filter;
        if (active != null) {
            active.process(sound, frames, nowNanos);
        }
        talk.process(sound, frames, nowNanos);
        intoCall.process(sound, frames, nowNanos);
        mute.process(sound, frames, nowNanos);
        sentMeter.process(sound, frames, nowNanos);
        toCall.process(sound, frames, nowNanos);
    }

    private void play(short[] sound, int frames, long nowNanos) {
        fromCall.process(sound, frames, nowNanos);
        tones.process(sound, frames, nowNanos);
        volume.process(sound, frames, nowNanos);
        playedMeter.process(sound, frames, nowNanos);
        VoiceFilter active = filter;
        if (active != null) {
            active.expectEchoOf(sound, frames);
        }
    }

    private @Nullable Device keep(@Nullable Device device, boolean needed, Direction direction, Choice choice) {
        if (device == null) {
            SoundStage stage = direction == Direction.INPUT ? this::capture : this::play;
            return needed ? new Device(system, direction, choice, stage, () -> level(direction)) : null;
        }
        if (needed) {
            device.choose(choice);
            return device;
        }
        device.close();
        return null;
    }

    private void filterWith(Features wanted) {
        if (wanted.equals(features)) {
            return;
        }
        features = wanted;
        filterProblem = null;
        VoiceFilter old = filter;
        try {
            filter = wanted.equals(Features.NONE) ? null : VoiceFilter.open(wanted);
        } catch (IOException e) {
            filter = null;
            filterProblem = e.getMessage();
        }
        if (old != null) {
            old.close();
        }
    }

    private @Nullable Device device(Direction direction) {
        return direction == Direction.INPUT ? input : output;
    }

    private static boolean isOpen(@Nullable Device device) {
        return device != null && device.isOpen();
    }

    @Override
    public void close() {
        update(settings, false, false);
    }
}
