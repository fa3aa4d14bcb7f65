package intercom.call;

import intercom.audio.DeviceMemory;
import intercom.audio.Direction;
import intercom.audio.Melody;
import intercom.audio.SoundEngine;
import intercom.audio.SoundSettings;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.WaitingTone;
import intercom.call.Notice.Severity;
import intercom.call.Notice.Topic;
import intercom.call.PhoneState.Controls;
import intercom.call.PhoneState.DeviceNames;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.PeerLink;
import intercom.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides what the sound engine does: which devices run, what rings, and which legs and files share them. */
final class SoundDesk implements AutoCloseable {
    private static final String ONLY_ZEROS = "The microphone gives only silence. Check that it is not muted, and that"
            + " the system allows Intercom to use it.";
    private static final String TOO_LOUD =
            "The loudspeaker is so loud that it overloads the microphone. Turn one of them"
                    + " down, or you will be hard to hear while the other side talks.";

    private final SoundEngine engine;
    private final Notices notices;
    private final CallFiles files;
    private final Errands devices;
    private final Chimes chimes;
    private final Conference conference = new Conference();
    private final List<Leg> legs = new CopyOnWriteArrayList<>();
    private volatile DeviceNames deviceNames = new DeviceNames(List.of(), List.of());
    private Demand demand = new Demand(SoundSettings.NO_DEVICES, "", false, false);
    private @Nullable Melody tone;
    private volatile @Nullable SoundStage stream;
    private volatile boolean noLoudspeaker;
    private volatile boolean measuring;
    private MediaSettings media = MediaSettings.DEFAULT;
    private Impairment impairment = Impairment.NONE;
    private boolean inCall;
    private boolean callerWaits;
    private boolean overheard;
    private boolean ringing;
    private boolean monitoring;
    private boolean muted;
    private boolean talking;

    private record Demand(SoundSettings settings, String user, boolean input, boolean output) {}

    SoundDesk(SoundSystem system, DeviceMemory memory, Notices notices, Executor phone) {
        engine = new SoundEngine(system, memory);
        this.notices = notices;
        files = new CallFiles(notices, phone);
        devices = new Errands("sound-desk", phone);
        chimes = new Chimes(engine, new SoundEngine(system, memory), devices, notices);
        engine.connect(this::capture, this::play);
        engine.tapOutput(this::played);
    }

    private void capture(short[] sound, int frames, long nowNanos) {
        conference.capture(sound, frames, engine.isBridgingGap(), nowNanos);
        files.said(sound, frames);
    }

    private void play(short[] sound, int frames, long nowNanos) {
        conference.play(sound, frames, nowNanos);
        if (!noLoudspeaker) {
            files.heard(sound, frames);
        }
    }

    /** A file or a stream that takes the loudspeaker's place also takes its volume. */
    private void played(short[] sound, int frames, long nowNanos) {
        if (noLoudspeaker) {
            files.heard(sound, frames);
        }
        SoundStage outlet = stream;
        if (outlet != null) {
            chimes.mixIntoStream(sound, frames);
            outlet.process(sound, frames, nowNanos);
        }
    }

    void streamTo(SoundStage outlet) {
        stream = outlet;
    }

    CallFiles files() {
        return files;
    }

    void mute(boolean on) {
        muted = on;
    }

    void talk(boolean held) {
        talking = held;
    }

    void monitorMicrophone(boolean on) {
        monitoring = on;
    }

    void ring(boolean on) {
        if (on != ringing) {
            ringing = on;
            measuring = false;
            playTone(on ? Melody.ring() : null);
        }
    }

    void signalWaiting(boolean on) {
        if (on != callerWaits) {
            callerWaits = on;
            playTone(ringing ? tone : null);
        }
    }

    void playTestSound() {
        if (!ringing) {
            playTone(Melody.testSound());
        }
    }

    /** A call that comes meanwhile cuts it short. */
    void measureDevices() {
        if (inCall || ringing) {
            notices.post(Topic.MEASUREMENT, Severity.INFO, "The devices can be measured once the call is over.");
        } else if (!measuring) {
            measuring = true;
            notices.post(
                    Topic.MEASUREMENT, Severity.INFO, "Measuring: the microphone is listening for three short sounds.");
            SoundSettings chosen = demand.settings();
            devices.ask(() -> measure(chosen), result -> {
                measuring = false;
                notices.post(result.topic(), result.severity(), result.message());
                updateEngine();
            });
        }
    }

    private Notice measure(SoundSettings chosen) {
        try {
            return new Notice(
                    Topic.MEASUREMENT,
                    Severity.INFO,
                    engine.measureDelay(chosen, () -> measuring).describe());
        } catch (IOException e) {
            return new Notice(Topic.MEASUREMENT, Severity.WARNING, String.valueOf(e.getMessage()));
        }
    }

    void refreshDevices() {
        devices.run(
                () -> deviceNames = new DeviceNames(engine.devices(Direction.INPUT), engine.devices(Direction.OUTPUT)));
    }

    DeviceNames deviceNames() {
        return deviceNames;
    }

    /** A call or a stay in a room begins. It has the devices, the files and the mute until it ends, with legs or none. */
    void begin() {
        inCall = true;
        files.callBegan();
        measuring = false;
        notices.clear(Topic.MEASUREMENT);
    }

    /** Tells whoever is near that somebody has come who was not asked in by them. */
    void announceArrival(Settings settings) {
        overheard = !settings.sound().input().equals(SoundSystem.NONE) || files.mayBeLive();
        chime(Melody::opening, settings);
    }

    void announceDeparture(Settings settings) {
        chime(Melody::closing, settings);
    }

    Leg openLeg(CallState.Connected call, MemberMix mix, Settings settings, long nowNanos) {
        Leg leg = new Leg(call, media, impairment, conference.encoding(), nowNanos);
        leg.fader().set(mix);
        legs.add(leg);
        gate(settings);
        conference.add(leg);
        return leg;
    }

    PhoneState.Conversation closeLeg(Leg leg, long nowNanos) {
        conference.remove(leg);
        legs.remove(leg);
        return leg.end(nowNanos);
    }

    void end(Settings settings) {
        inCall = false;
        files.callEnded();
        muted = false;
        announceDeparture(settings);
        overheard = false;
    }

    /** The user's codec and impairment act on every leg. */
    void change(MediaSettings nextMedia, Impairment nextImpairment) {
        media = nextMedia;
        impairment = nextImpairment;
        legs.forEach(leg -> leg.change(media, impairment));
    }

    void finishSending() {
        legs.forEach(Leg::finishSending);
    }

    /** Whether a peer has gone and its last words are still being played. */
    boolean isPlayingTail() {
        return legs.stream().anyMatch(Leg::isPlayingTail);
    }

    private void chime(Supplier<Melody> chime, Settings settings) {
        if (settings.chime()) {
            chimes.play(chime, overheard, stream != null);
        }
    }

    boolean isChiming() {
        return chimes.isActive();
    }

    void update(Settings settings, String user) {
        if (tone != null && tone.finished()) {
            playTone(null);
        }
        files.check();
        gate(settings);
        chimes.update(settings.sound(), user, inCall);
        // With nobody to hear it, the microphone stays shut and the clock drives the call.
        boolean unheard = inCall && !monitoring && legs.stream().noneMatch(Leg::mayHear);
        ask(new Demand(
                unheard ? settings.sound().withInput(SoundSystem.NONE) : settings.sound(),
                user,
                inCall || monitoring,
                inCall || tone != null || isChiming()));
        checkDevices();
        for (Leg leg : legs) {
            leg.setDeviceDelays(engine.delayMs(Direction.INPUT) + files.delayMs(), engine.delayMs(Direction.OUTPUT));
            leg.recordTo(files.trackOf(leg.peer()));
            leg.setDevicesMeasured(engine.measuredDelay().isPresent());
            leg.announce(new PeerLink.Status(muted, files.recording().isPresent() || stream != null));
        }
    }

    /** Lets the engine follow the devices' comings and goings. */
    void tick() {
        if (isActive() && devices.isIdle()) {
            updateEngine();
        }
    }

    boolean isActive() {
        return inCall || monitoring || tone != null || isChiming();
    }

    double level(Direction direction) {
        return engine.level(direction);
    }

    OptionalDouble echoRemovedDb() {
        return engine.echoRemovedDb();
    }

    /** Any thread may ask. */
    double levelOf(String peer) {
        for (Leg leg : legs) {
            if (leg.peer().equals(peer)) {
                return leg.level();
            }
        }
        return 0;
    }

    void tapSent(SoundStage stage) {
        engine.tapInput(stage);
    }

    Controls controls() {
        return new Controls(muted, talking, files.isPlaying(), files.recording(), engine.hearsTalkWhileMuted());
    }

    private void gate(Settings settings) {
        noLoudspeaker = settings.sound().output().equals(SoundSystem.NONE);
        engine.gate(!inCall || talking || !settings.pushToTalk(), muted && inCall);
        engine.shapeMicrophone(
                settings.microphone().gainDb(), settings.microphone().onlyWhileSpeaking());
        engine.playIntoCall(files.feed().map(conference::whenSending).orElse(null));
    }

    private void ask(Demand next) {
        if (!next.equals(demand)) {
            boolean otherBackend =
                    next.settings().backend() != demand.settings().backend();
            demand = next;
            updateEngine();
            if (otherBackend) {
                refreshDevices();
            }
        }
    }

    private void updateEngine() {
        Demand now = demand;
        devices.run(() -> {
            engine.setUser(now.user());
            engine.update(now.settings(), now.input(), now.output());
        });
    }

    private void playTone(@Nullable Melody next) {
        tone = next;
        engine.playTone(next == null && callerWaits ? new WaitingTone() : next);
    }

    private void checkDevices() {
        String goesOn = inCall ? " The call goes on without it." : "";
        notices.warnWhile(
                Topic.MICROPHONE,
                engine.microphoneGivesZeros()
                        ? Optional.of(ONLY_ZEROS)
                        : engine.problem(Direction.INPUT).map(why -> why + goesOn));
        notices.warnWhile(Topic.LOUDSPEAKER, engine.problem(Direction.OUTPUT).map(why -> why + goesOn));
        notices.warnWhile(
                Topic.ECHO_CANCELLER, engine.echoClipsMicrophone() ? Optional.of(TOO_LOUD) : Optional.empty());
        notices.postWhile(Topic.SOUND_SYSTEM, Severity.INFO, engine.fallback());
    }

    @Override
    public void close() {
        measuring = false;
        files.close();
        chimes.close();
        devices.run(engine::close);
        devices.close();
    }
}
