package intercom.audio;

import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.ClockBridge;
import intercom.audio.internal.device.Device;
import intercom.audio.internal.device.Device.Choice;
import intercom.audio.internal.roundtrip.RoundTripProbe;
import intercom.audio.internal.voice.FilterWarmUp;
import intercom.audio.internal.voice.VoiceFilter;
import intercom.audio.internal.voice.VoiceFilter.Features;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The two chains of stages between the devices and a call. One thread calls {@link #update}, which may block; any may call the rest.
 *
 * <pre>
 * microphone -> channels -> echo, noise, auto gain -> gain -> voice gate -> push-to-talk -> + file -> mute -> call
 * call -> + ring or test sound -> volume -> + chime -> + own microphone -> loudspeaker
 * </pre>
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class SoundEngine implements AutoCloseable {
    /** No real microphone is digitally silent for this long. */
    private static final double SUSPECT_ZERO_SECONDS = 4;

    /** With a device missing nobody plays along, and the delay need only cover the threads' jitter. */
    private static final double UNHEARD_ROUND_TRIP_MS = 30;

    private final DeviceMemory memory;
    private final Gain gain = new Gain();
    private final VoiceGate voice = new VoiceGate();
    private final Gain talk = new Gain();
    private final Gain mute = new Gain();
    private final Gain volume = new Gain();
    private final FeedMixer intoCall = new FeedMixer();
    private final FeedMixer tones = new FeedMixer();
    private final FeedMixer chimes = new FeedMixer();
    private final ClockBridge roundTrip = new ClockBridge();
    private final Sidetone sidetone = new Sidetone();
    private final PeakFollower sentMeter = new PeakFollower();
    private final PeakFollower playedMeter = new PeakFollower();
    private volatile PeakFollower microphoneMeter = new PeakFollower();
    private volatile SoundSettings settings = SoundSettings.NO_DEVICES;
    private volatile SoundStage toCall = SoundStage.NOTHING;
    private volatile SoundStage fromCall = SoundStage.NOTHING;
    private volatile SoundStage tap = SoundStage.NOTHING;
    private volatile SoundStage sentTap = SoundStage.NOTHING;
    private volatile @Nullable VoiceFilter filter;
    private volatile @Nullable Device input;
    private volatile @Nullable Device output;
    private volatile @Nullable RoundTripProbe probe;
    private volatile SoundSystem system;
    private volatile String user = "";
    private volatile boolean wantsSidetone;
    private volatile boolean unhurried;
    private volatile boolean speech;

    private volatile @Nullable Backend backend;
    private Features features = Features.NONE;

    public SoundEngine(SoundSystem system) {
        this(system, DeviceMemory.temporary());
    }

    public SoundEngine(SoundSystem system, DeviceMemory memory) {
        this.system = system;
        this.memory = memory;
    }

    /** Whose sound this is, for back ends that show it. It applies from the next {@link #update}. */
    public void setUser(String name) {
        user = name;
    }

    /** As {@link Device#setUnhurried}. It applies from the next {@link #update}. */
    public void setUnhurried(boolean on) {
        unhurried = on;
    }

    /** Whether the sound is a conversation rather than music. It applies to devices that are opened from now on. */
    public void setSpeech(boolean on) {
        speech = on;
    }

    /** The devices of the back end in use. It may block. */
    public List<String> devices(Direction direction) {
        return system.devices(direction);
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
        backend();
        output = keep(output, needOutput, Direction.OUTPUT, next.output());
        input = keep(input, needInput, Direction.INPUT, next.input());
        boolean duplex = isOpen(input) && isOpen(output);
        roundTrip.setDelayMs(duplex ? delayMs(Direction.INPUT) + delayMs(Direction.OUTPUT) : UNHEARD_ROUND_TRIP_MS);
        sidetone.setOn(duplex && wantsSidetone && !microphoneHearsLoudspeaker());
        // Once running, the filter outlasts a device's absence, as it would otherwise have to learn the room again.
        boolean present = filter != null || isOpen(input);
        boolean both = features.echo() || duplex;
        boolean live = microphone && present;
        filterWith(new Features(cancelEcho && both, next.noiseSuppression() && live, next.autoGain() && live));
    }

    /** The first stage is given the sound to send; the second fills the sound to play. */
    public void connect(SoundStage toCall, SoundStage fromCall) {
        this.toCall = toCall;
        this.fromCall = fromCall;
    }

    /** Whether the block that the first stage is being given stands in for sound that the microphone lost. */
    public boolean isBridgingGap() {
        Backend present = backend;
        return present != null && present.isBridgingGap();
    }

    public void gate(boolean microphoneOpen, boolean muted) {
        talk.set(microphoneOpen ? 1 : 0);
        mute.set(muted ? 0 : 1);
        voice.setWatching(microphoneOpen && muted);
    }

    /** Neither adds any delay. The gain comes after the echo canceller, which so need not learn the room again. */
    public void shapeMicrophone(double gainDb, boolean onlyWhileSpeaking) {
        gain.set(Math.pow(10, gainDb / 20));
        voice.setGating(onlyWhileSpeaking);
    }

    /**
     * Plays the microphone back at this gain, which no tap and no volume touches. It starts and stops with the next
     * {@link #update}, and is held back while {@link #microphoneHearsLoudspeaker}.
     */
    public void hearSelf(double level) {
        wantsSidetone = level > 0;
        sidetone.setLevel(level);
    }

    /** As far as the echo canceller knows. */
    public boolean microphoneHearsLoudspeaker() {
        VoiceFilter active = filter;
        return active != null && active.hasEcho();
    }

    /** Takes a sound that is being played, for every block of the loudspeaker's thread. */
    public void beginRoundTrip(short[] sound, int frames, long nowNanos) {
        roundTrip.write(sound, frames, nowNanos);
    }

    /**
     * Gives that sound back, for every block of the microphone's thread, as it was being heard while the block was captured.
     * Returns false if it is sure to be silent.
     */
    public boolean endRoundTrip(short[] sound, int frames, long nowNanos) {
        return roundTrip.read(sound, frames, nowNanos);
    }

    /** Whether somebody is talking who would be heard but for the mute. */
    public boolean hearsTalkWhileMuted() {
        return voice.noticesTalk();
    }

    public void playIntoCall(@Nullable SoundFeed feed) {
        intoCall.play(feed);
    }

    public void playTone(@Nullable SoundFeed tone) {
        tones.play(tone);
    }

    /** Unlike a tone, a chime ignores the volume, and waits for a loudspeaker that is really there. */
    public void playChime(@Nullable SoundFeed chime) {
        chimes.play(chime);
    }

    /** The stage is given what is played, at its volume. */
    public void tapOutput(SoundStage stage) {
        tap = stage;
    }

    /** The stage is given what is sent, and must leave it as it is. */
    public void tapInput(SoundStage stage) {
        sentTap = stage;
    }

    /** The peak, from 0 to 1, of what is being sent or played. */
    public double level(Direction direction) {
        return device(direction) == null ? 0 : meter(direction).level();
    }

    private PeakFollower meter(Direction direction) {
        return direction == Direction.INPUT ? sentMeter : playedMeter;
    }

    /** A measured round trip cannot tell the two devices apart, so each takes half of what the estimates missed. */
    public double delayMs(Direction direction) {
        double unseenMs = measuredDelay().map(DeviceDelay::unseenMs).orElse(0.0);
        double bothMs = Math.max(0, estimatedMs(Direction.INPUT) + estimatedMs(Direction.OUTPUT) + unseenMs);
        return Math.max(0, Math.min(bothMs, estimatedMs(direction) + unseenMs / 2));
    }

    /** What was measured for the two devices now in use. */
    public Optional<DeviceDelay> measuredDelay() {
        return pair().map(memory.notes().roundTrips()::get);
    }

    /**
     * Plays a test sound for a few seconds, times it back, and keeps the result. It stands in for an {@link #update},
     * and leaves both devices open.
     *
     * @throws IOException with a sentence for the user, also once {@code wanted} turns false
     */
    public DeviceDelay measureDelay(SoundSettings devices, BooleanSupplier wanted) throws IOException {
        if (devices.input().equals(SoundSystem.NONE) || devices.output().equals(SoundSystem.NONE)) {
            throw new IOException("Measuring takes both a microphone and a loudspeaker.");
        }
        update(devices.withEchoCancel(false).withNoiseSuppression(false).withAutoGain(false), true, true);
        DeviceDelay delay = new DelayMeasurement(this, wanted).run();
        pair().ifPresent(both -> memory.update(notes -> notes.withRoundTrip(both, delay)));
        return delay;
    }

    double estimatedMs(Direction direction) {
        Device device = device(direction);
        return device == null ? 0 : device.delayMs();
    }

    /** What the two devices are remembered as, while both are open. */
    Optional<String> pair() {
        Optional<String> microphone = Optional.ofNullable(input).flatMap(Device::name);
        return Optional.ofNullable(output)
                .flatMap(Device::name)
                .flatMap(from -> microphone.map(to -> from + " to " + to));
    }

    void probeWith(@Nullable RoundTripProbe next) {
        probe = next;
    }

    /** Whether echo cancellation has run for a while with nothing to cancel. */
    public boolean hearsNoEcho() {
        VoiceFilter active = filter;
        return active != null && active.hearsNoEcho();
    }

    /** How much weaker the microphone's echo is when it is sent, as measured. Empty while none is being removed. */
    public OptionalDouble echoRemovedDb() {
        VoiceFilter active = filter;
        return active == null ? OptionalDouble.empty() : active.echoRemovedDb();
    }

    /** Whether the loudspeaker is so loud that its echo clips the microphone. */
    public boolean echoClipsMicrophone() {
        VoiceFilter active = filter;
        return active != null && active.echoClips();
    }

    /** @deprecated Always 0, as echo cancellation adds no delay. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public double echoCancelDelayMs() {
        return 0;
    }

    /** Why a device runs on a lesser back end than was asked for. */
    public Optional<String> fallback() {
        return Optional.ofNullable(output)
                .flatMap(Device::fallback)
                .or(() -> Optional.ofNullable(input).flatMap(Device::fallback));
    }

    /** @deprecated Always 0, as nothing that is done to the microphone's sound delays it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public double filterDelayMs() {
        return 0;
    }

    /** Whether a real device is open. */
    public boolean isOpen(Direction direction) {
        return isOpen(device(direction));
    }

    /** Why the chosen device is not in use. */
    public Optional<String> problem(Direction direction) {
        return Optional.ofNullable(device(direction)).flatMap(Device::problem);
    }

    /** @deprecated Always empty, as the filters need no native library that could be missing. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Optional<String> filterProblem() {
        return Optional.empty();
    }

    /** A microphone that the system has muted, or has not allowed this program to use, gives only zeros. */
    public boolean microphoneGivesZeros() {
        return isOpen(input) && microphoneMeter.zeroSeconds() > SUSPECT_ZERO_SECONDS;
    }

    private void capture(short[] sound, int frames, long nowNanos) {
        settings.inputChannels().apply(sound, frames);
        microphoneMeter.process(sound, frames, nowNanos);
        RoundTripProbe measuring = probe;
        if (measuring != null) {
            measuring.hear(sound, frames, nowNanos);
        }
        VoiceFilter active = filter;
        if (active != null) {
            active.process(sound, frames, nowNanos);
        }
        gain.process(sound, frames, nowNanos);
        voice.process(sound, frames, nowNanos);
        talk.process(sound, frames, nowNanos);
        sidetone.take(sound, frames, nowNanos);
        intoCall.process(sound, frames, nowNanos);
        mute.process(sound, frames, nowNanos);
        sentMeter.process(sound, frames, nowNanos);
        toCall.process(sound, frames, nowNanos);
        sentTap.process(sound, frames, nowNanos);
    }

    private void play(short[] sound, int frames, long nowNanos) {
        fromCall.process(sound, frames, nowNanos);
        tones.process(sound, frames, nowNanos);
        RoundTripProbe measuring = probe;
        if (measuring != null) {
            measuring.play(sound, frames, nowNanos);
        }
        volume.process(sound, frames, nowNanos);
        tap.process(sound, frames, nowNanos);
        if (isOpen(output)) {
            chimes.process(sound, frames, nowNanos);
        }
        playedMeter.process(sound, frames, nowNanos);
        VoiceFilter active = filter;
        if (active != null) {
            active.expectEchoOf(sound, frames);
        }
        // After the canceller's reference, or it would take a held note for its own echo.
        sidetone.addTo(sound, frames, nowNanos);
    }

    private @Nullable Device keep(@Nullable Device device, boolean needed, Direction direction, String name) {
        if (!needed) {
            Optional.ofNullable(device).ifPresent(Device::close);
            return null;
        }
        SoundStage stage = direction == Direction.INPUT ? this::capture : this::play;
        Choice choice = choice(direction, name);
        Device kept = device == null
                ? new Device(direction, choice, stage, meter(direction)::lingeringLevel, () -> speech, memory)
                : device;
        kept.choose(choice);
        kept.setUnhurried(unhurried);
        return kept;
    }

    private Choice choice(Direction direction, String name) {
        return new Choice(
                backend(), name, direction == Direction.INPUT ? settings.channelChoice() : settings.outputChannels());
    }

    private Backend backend() {
        SoundSystem wanted = system.select(settings, user);
        Backend present = backend;
        if (present == null || !wanted.equals(system)) {
            Optional.ofNullable(present).ifPresent(Backend::detach);
            system = wanted;
            present = MachineSound.backendOf(wanted);
            backend = present;
            present.attach();
        }
        return present;
    }

    private void filterWith(Features wanted) {
        features = wanted;
        VoiceFilter running = filter;
        if (wanted.equals(Features.NONE)) {
            filter = null;
        } else if (running == null) {
            filter = new VoiceFilter(wanted);
            FilterWarmUp.once();
        } else {
            running.use(wanted);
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
        input = keep(input, false, Direction.INPUT, settings.input());
        output = keep(output, false, Direction.OUTPUT, settings.output());
        filterWith(Features.NONE);
        Optional.ofNullable(backend).ifPresent(Backend::detach);
        backend = null;
    }
}
