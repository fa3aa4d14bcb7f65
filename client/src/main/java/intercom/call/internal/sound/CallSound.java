package intercom.call.internal.sound;

import intercom.audio.Direction;
import intercom.audio.Melody;
import intercom.audio.SoundEngine;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.call.Notice.Topic;
import intercom.call.PhoneState.Controls;
import intercom.call.internal.group.GroupSound;
import intercom.call.internal.leg.AnnouncementTape;
import intercom.call.internal.leg.Conference;
import intercom.call.internal.leg.Leg;
import intercom.call.internal.player.Player;
import intercom.call.internal.support.BackgroundWorker;
import intercom.call.internal.support.Notices;
import intercom.internal.message.MessageCode;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.PeerLink;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Permit;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Connects the legs and the files to the sound engine, and decides when the microphone and the loudspeaker are open. */
public final class CallSound implements GroupSound, AutoCloseable {
    /** With no loudspeaker nobody waits for the sound, and a recording is better without the buffer's adjustments. */
    private static final double UNHEARD_BUFFER_FLOOR_MS = 20;

    private final Supplier<Settings> settings;
    private final SoundEngine engine;
    private final Notices notices;
    private final CallFiles files;
    private final Player player;
    private final CallMixer mixer;
    private final SoundDevices devices;
    private final Tones tones;
    private final Chimes chimes;
    private final Conference conference = new Conference();
    private final Set<Leg> legs = ConcurrentHashMap.newKeySet();
    private final List<Job> jobs = new ArrayList<>();

    private Impairment impairment = Impairment.NONE;
    private boolean overheard;
    private boolean monitoring;
    private boolean muted;
    private boolean keyHeld;
    private boolean talkKeyHeld;
    private boolean microphoneInUse;
    private boolean owesChime;
    private boolean keepsHistory = true;

    public CallSound(SoundSystem system, Profile profile, Notices notices, Executor phone) {
        settings = profile.settings()::get;
        engine = new SoundEngine(system, profile.devices());
        this.notices = notices;
        files = new CallFiles(notices, phone);
        player = new Player(notices, phone, files::stopTune);

        BackgroundWorker worker = new BackgroundWorker("sound-devices", phone);
        devices = new SoundDevices(engine, worker, notices);
        tones = new Tones(engine);
        chimes = new Chimes(engine, new SoundEngine(system, profile.devices()), worker, notices);
        mixer = new CallMixer(engine, conference, files, chimes);
    }

    /** For its meters and taps, which any thread may use. */
    public SoundEngine engine() {
        return engine;
    }

    public CallFiles files() {
        return files;
    }

    public Player player() {
        return player;
    }

    public void stopPlaying() {
        files.play(null);
        player.stop();
    }

    public SoundDevices devices() {
        return devices;
    }

    public Tones tones() {
        return tones;
    }

    public void streamTo(SoundStage outlet) {
        mixer.streamTo(outlet);
    }

    public void mute(boolean on) {
        muted = on;
    }

    public void pushToTalk(boolean held) {
        keyHeld = held;
    }

    public void monitorMicrophone(boolean on) {
        monitoring = on;
    }

    /** For a command that nobody near the microphone may have given. */
    public void chimeWhenMicrophoneOpens() {
        owesChime = true;
    }

    /** Whether later legs keep their measurements for the window's plots. */
    public void keepHistory(boolean on) {
        keepsHistory = on;
    }

    public Impairment impairment() {
        return impairment;
    }

    public void impair(Impairment next) {
        impairment = next;
    }

    public void ring(boolean rings, boolean callerWaits) {
        tones.update(rings, callerWaits);
        if (rings) {
            devices.stopMeasuring();
        }
    }

    /** A call that comes meanwhile cuts it short. */
    public void measureDevices() {
        if (inCall() || tones.isRinging()) {
            notices.post(Topic.MEASUREMENT, MessageCode.MEASURE_LATER.with());
        } else {
            devices.measure();
        }
    }

    @Override
    public void begin(Job job) {
        if (job == Job.MONITORED && !jobs.contains(job)) {
            mixer.sent().reset();
        }
        jobs.add(job);
        files.callBegan();
        devices.stopMeasuring();
        notices.clear(Topic.MEASUREMENT);
    }

    /** What was begun for a call ends with it, also while a monitor goes on. */
    @Override
    public void end(Job job) {
        jobs.remove(job);
        if (job == Job.TALK || job == Job.MONITORED) {
            chime(Chime.DEPARTURE);
        } else if (job == Job.ANNOUNCING && !jobs.contains(job)) {
            conference.recordOn(null);
        }
        if (!inCall() || (job == Job.TALK && !jobs.contains(job))) {
            files.callEnded();
            notices.clear(Topic.ADDING);
            muted &= job == Job.ANNOUNCED || jobs.contains(Job.MONITORED);
            overheard &= jobs.contains(Job.MONITORED);
        }
        if (job == Job.TALK && !jobs.contains(job)) {
            player.callEnded();
        }
        if (inCall()) {
            files.callBegan();
        }
    }

    @Override
    public Leg openLeg(CallState.Connected call, Permit permit, long nowNanos) {
        if (legs.isEmpty()) {
            conference.restartEncoding();
        }
        Leg leg = new Leg(call, permit, media(), impairment, conference.encoding(), nowNanos);
        if (!keepsHistory) {
            leg.conversation().timeline().keepOnlyLatest();
        }
        legs.add(leg);
        return leg;
    }

    @Override
    public void startLeg(Leg leg) {
        gate(settings.get());
        conference.add(leg);
    }

    @Override
    public void closeLeg(Leg leg) {
        conference.remove(leg);
        legs.remove(leg);
    }

    @Override
    public void recordOn(AnnouncementTape tape) {
        conference.recordOn(tape);
    }

    @Override
    public void chime(Chime chime) {
        if (chime == Chime.ARRIVAL) {
            owesChime = false;
            overheard = hearsRoom();
        }
        Supplier<Melody> melody =
                switch (chime) {
                    case ARRIVAL -> Melody::opening;
                    case DEPARTURE -> Melody::closing;
                    case ANNOUNCEMENT -> Melody::attention;
                    case CALL_LIGHT -> Melody::knock;
                };
        if (settings.get().chime()) {
            chimes.play(melody, overheard && (chime == Chime.ARRIVAL || chime == Chime.DEPARTURE), mixer.isStreaming());
        }
    }

    public void alarm(boolean on) {
        chimes.alarm(on, mixer.isStreaming());
    }

    @Override
    public void holdMicrophoneOpen(boolean held) {
        talkKeyHeld = held;
    }

    @Override
    public boolean waitsForKey() {
        return settings.get().pushToTalk() && !keyHeld;
    }

    @Override
    public boolean isDeaf() {
        if (settings.get().sound().input().equals(SoundSystem.NONE)) {
            return muted || (mixer.sent().isSilent() && (!files.isPlaying() || files.mayBeLive()));
        }
        return muted || engine.problem(Direction.INPUT).isPresent() || engine.microphoneGivesZeros();
    }

    @Override
    public boolean isReadyToPlay() {
        return !isChiming()
                && (settings.get().sound().output().equals(SoundSystem.NONE) || engine.isOpen(Direction.OUTPUT));
    }

    @Override
    public boolean isSettled() {
        return files.isSettled();
    }

    /** Whether a peer has gone and its last words are still being played. */
    public boolean isPlayingTail() {
        return legs.stream().anyMatch(Leg::isPlayingTail);
    }

    public boolean isChiming() {
        return chimes.isActive();
    }

    public boolean isActive() {
        return inCall() || monitoring || tones.isActive() || isChiming();
    }

    /** Any thread may ask. */
    public double levelOf(String peer) {
        return legs.stream()
                .filter(leg -> leg.peer().equals(peer))
                .mapToDouble(Leg::level)
                .max()
                .orElse(0);
    }

    public Controls controls() {
        return new Controls(
                muted,
                keyHeld,
                files.isPlaying() || player.isPlaying(),
                files.recording(),
                engine.hearsTalkWhileMuted());
    }

    public void update(String user) {
        Settings now = settings.get();
        files.check();
        player.check();
        CallRecording recording = files.running();
        if (recording != null && player.state().isPresent()) {
            recording.expectBackingTrack();
        }
        boolean hearsSelf = now.microphone().selfLevel() > 0;
        gate(now);
        // With nobody to hear it, the microphone stays shut and the clock drives the call.
        boolean unheard = inCall()
                && !monitoring
                && !conference.isRecording()
                && legs.stream().noneMatch(Leg::needsMicrophone);
        noteMicrophone(inCall() && !unheard && hearsRoom());
        chimes.update(now.sound(), user, inCall());
        devices.ask(new SoundDevices.Demand(
                unheard ? now.sound().withInput(SoundSystem.NONE) : now.sound(),
                user,
                inCall() || monitoring,
                inCall() || tones.isActive() || isChiming() || (monitoring && hearsSelf),
                inCall() && jobs.stream().allMatch(job -> job == Job.ANNOUNCING || job == Job.ANNOUNCED),
                SoundDevices.isSpeech(now)));
        devices.tellOfProblems(inCall(), hearsSelf);
        MediaSettings media = media();
        legs.forEach(leg -> {
            leg.change(media, impairment);
            leg.setDeviceDelays(engine.delayMs(Direction.INPUT) + files.delayMs(), engine.delayMs(Direction.OUTPUT));
            leg.recordTo(files.trackOf(leg.peer()));
            leg.setDevicesMeasured(engine.measuredDelay().isPresent());
            leg.announce(new PeerLink.Status(
                    muted || !leg.isTalking(), files.recording().isPresent() || mixer.isStreaming()));
        });
    }

    public void tick() {
        if (isActive()) {
            devices.tick();
        }
    }

    @Override
    public void close() {
        devices.stopMeasuring();
        files.close();
        player.close();
        chimes.close();
        devices.close();
    }

    private boolean hearsRoom() {
        return !settings.get().sound().input().equals(SoundSystem.NONE) || files.mayBeLive();
    }

    private void noteMicrophone(boolean inUse) {
        if (inUse && !microphoneInUse && owesChime) {
            chime(Chime.ARRIVAL);
        }
        microphoneInUse = inUse;
    }

    private boolean inCall() {
        return !jobs.isEmpty();
    }

    private MediaSettings media() {
        Settings now = settings.get();
        return now.sound().output().equals(SoundSystem.NONE)
                ? now.media().withBufferFloor(UNHEARD_BUFFER_FLOOR_MS)
                : now.media();
    }

    private void gate(Settings now) {
        mixer.setNoLoudspeaker(now.sound().output().equals(SoundSystem.NONE));
        engine.gate(!inCall() || talkKeyHeld || !waitsForKey(), muted && inCall());
        engine.shapeMicrophone(now.microphone().gainDb(), now.microphone().onlyWhileSpeaking());
        engine.playIntoCall(files.feed().map(conference::whenSending).orElse(null));
        engine.hearSelf(muted && inCall() ? 0 : now.microphone().selfLevel());
        // The track waits for a call, and then for the peer, unless we are alone in a room.
        mixer.backing().play(inCall() && legs.isEmpty() ? player : conference.whenSending(player));
    }
}
