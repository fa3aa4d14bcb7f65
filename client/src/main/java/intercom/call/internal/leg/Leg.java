package intercom.call.internal.leg;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.audio.PeakFollower;
import intercom.audio.SoundStage;
import intercom.call.PhoneState.Conversation;
import intercom.call.stats.DelayStage;
import intercom.call.stats.Timeline;
import intercom.media.Extension;
import intercom.media.Impairment;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.media.MediaTotals;
import intercom.media.SharedEncoding;
import intercom.net.Ability;
import intercom.net.CallState.Connected;
import intercom.net.PeerLink;
import intercom.net.internal.group.Permit;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One peer's part of a call: a media endpoint on a link, and the record of what it measured. It knows no devices. */
public final class Leg implements Conference.Member {
    /** What becomes of the microphone's sound. It only ever moves down this list. */
    private enum Flow {
        AWAITING_PEER,
        SENDING,
        FINISHING,
        FINISHED
    }

    /** The two ends start a little apart, and sound sent before the peer can play it would be dropped. */
    private static final long LONGEST_WAIT_FOR_PEER_NANOS = MILLISECONDS.toNanos(500);

    /** The largest jitter buffer, and a little more. */
    private static final long LONGEST_TAIL_NANOS = MILLISECONDS.toNanos(1200);

    /** A peak of -34 dB: above the noise of a room, and below quiet speech. */
    private static final double SPEAKING_LEVEL = 0.02;

    private final long startNanos;
    private final Connected connected;
    private final Permit permit;
    private final ImpairingSink outlet;
    private final MediaEndpoint media;
    private final Timeline timeline = new Timeline();
    private final PeakFollower heard = new PeakFollower();
    private final Fader fader = new Fader();
    private final TalkSwitch talk = new TalkSwitch();
    private final AtomicReference<Flow> flow = new AtomicReference<>(Flow.AWAITING_PEER);
    private volatile long sendFromNanos;

    private volatile SoundStage track = SoundStage.NOTHING;
    private volatile SoundStage filter = SoundStage.NOTHING;
    private volatile @Nullable Voice voice = talk;
    private UnaryOperator<MediaSettings> adjustment = UnaryOperator.identity();
    private boolean holdsMicrophone = true;
    private MediaSettings settings;
    private OptionalLong tailEndNanos = OptionalLong.empty();

    /** While the {@code permit} is not granted the peer is sent no sound, and is told that we are muted. */
    public Leg(
            Connected connected,
            Permit permit,
            MediaSettings settings,
            Impairment impairment,
            @Nullable SharedEncoding shared,
            long nowNanos) {
        this.connected = connected;
        this.permit = permit;
        this.settings = settings;
        startNanos = nowNanos;

        sendFromNanos = nowNanos + LONGEST_WAIT_FOR_PEER_NANOS;
        outlet = new ImpairingSink(impairment, connected.link());
        media = new MediaEndpoint(settings, outlet, System::nanoTime, shared, agreedOn(connected.link()));
        connected.link().receiveWith(this::receive);
    }

    private static Set<Extension> agreedOn(PeerLink link) {
        return Extension.ALL.stream()
                .filter(extension -> link.bothCan(
                        switch (extension) {
                            case PAYLOAD_2 -> Ability.PAYLOAD_2;
                            case PAYLOAD_3 -> Ability.PAYLOAD_3;
                            case PAUSES -> Ability.PAUSES;
                            case PADDING -> Ability.PADDING;
                            case REPAIR_REQUESTS -> Ability.REPAIR_REQUESTS;
                            case DELAY_STAGES -> Ability.DELAY_STAGES;
                        }))
                .collect(Collectors.toSet());
    }

    @Override
    public void capture(short[] sound, int frames, long nowNanos) {
        if (flow.compareAndSet(Flow.FINISHING, Flow.FINISHED)) {
            media.finish(nowNanos);
        }
        Voice speaker = voice;
        if (speaker != null && mayHear() && flow.get() == Flow.SENDING) {
            short[] sent = speaker.next(sound, frames);
            media.setCaptureVariant(speaker.variant());
            media.capture(sent, frames, nowNanos);
        } else {
            media.capture(sound, 0, nowNanos);
        }
        if (nowNanos - sendFromNanos >= 0) {
            flow.compareAndSet(Flow.AWAITING_PEER, Flow.SENDING);
        }
    }

    @Override
    public void setCaptureOverdue(boolean overdue) {
        media.setCaptureOverdue(overdue);
    }

    private void receive(byte[] packet, int length, long nowNanos) {
        media.receive(packet, length, nowNanos);
        sendFromNanos = startNanos;
    }

    @Override
    public void play(short[] sound, int frames, long nowNanos) {
        media.play(sound, frames, nowNanos);
        heard.process(sound, frames, nowNanos);
        track.process(sound, frames, nowNanos);
        filter.process(sound, frames, nowNanos);
    }

    @Override
    public Fader fader() {
        return fader;
    }

    /** The stage is given the peer's sound as it arrives, ahead of the fader. */
    public void recordTo(SoundStage stage) {
        track = stage;
    }

    /** The stage changes the peer's sound on its way to the fader. */
    public void playThrough(SoundStage stage) {
        filter = stage;
    }

    /** In place of the talk switch. With null, the peer is sent no sound at all, not even silence. */
    public void speakWith(@Nullable Voice next) {
        voice = next;
    }

    /** With {@code ready} the microphone stays open while the switch is off, so that a key works at once. */
    public void setTalking(boolean on, boolean ready) {
        talk.set(on);
        holdsMicrophone = on || ready;
    }

    public boolean isTalking() {
        return talk.isOn();
    }

    public boolean needsMicrophone() {
        return holdsMicrophone && voice == talk && mayHear();
    }

    @Override
    public boolean isSpeaking() {
        return level() > SPEAKING_LEVEL;
    }

    public String peer() {
        return connected.peer();
    }

    /** The peak, from 0 to 1, of the peer's sound. Any thread may ask. */
    public double level() {
        return heard.level();
    }

    @Override
    public boolean hasBegun() {
        return voice == talk && mayHear() && flow.get() != Flow.AWAITING_PEER;
    }

    public boolean mayHear() {
        return permit.isGranted();
    }

    /** Sends the last sound that the codec still holds, and no more after it. */
    public void finishSending() {
        flow.updateAndGet(now -> now == Flow.FINISHED ? now : Flow.FINISHING);
    }

    /** Ask once the peer has gone, until its last words have been played. */
    public boolean hasPlayedOut(long nowNanos) {
        long endNanos = tailEndNanos.orElse(nowNanos + LONGEST_TAIL_NANOS);
        tailEndNanos = OptionalLong.of(endNanos);
        return !media.hasSoundToPlay() || nowNanos - endNanos >= 0;
    }

    public boolean isPlayingTail() {
        return tailEndNanos.isPresent();
    }

    /** For a leg whose job has other needs than a call's. It applies to the present settings, and to all later ones. */
    public void adjustSettings(UnaryOperator<MediaSettings> adjust) {
        adjustment = adjust;
        settings = adjust.apply(settings);
        media.change(settings);
    }

    public void change(MediaSettings wanted, Impairment impairment) {
        MediaSettings next = adjustment.apply(wanted);
        if (!next.equals(settings)) {
            media.change(next);
            ChangeLabels.between(settings, next).forEach(timeline::mark);
            settings = next;
        }
        if (!impairment.equals(outlet.impairment())) {
            outlet.change(impairment);
            timeline.mark(impairment.isNone() ? "impairment off" : "impairment on");
        }
    }

    public void announce(PeerLink.Status status) {
        connected.link().announce(mayHear() ? status : new PeerLink.Status(true, status.recording()));
    }

    public void setDeviceDelays(double captureMs, double playbackMs) {
        media.setCaptureDelayMs(captureMs);
        media.setPlaybackDelayMs(playbackMs);
    }

    /** The sound that we hear is captured by the peer's devices, and played by ours. */
    public void setDevicesMeasured(boolean ours) {
        connected.link().announceMeasuredDevices(ours);
        timeline.setMeasured(DelayStage.PLAYBACK, ours);
        timeline.setMeasured(DelayStage.CAPTURE, connected.link().peerHasMeasuredDevices());
    }

    public MediaSample sample(long nowNanos) {
        MediaSample sample = media.sample(nowNanos);
        timeline.latest()
                .ifPresent(
                        before -> ChangeLabels.unasked(before, sample, settings).forEach(timeline::mark));
        timeline.add(sample);
        return sample;
    }

    public Conversation conversation() {
        return conversation(Optional.empty());
    }

    public Conversation end(long nowNanos) {
        outlet.close();
        return soFar(nowNanos);
    }

    /** With its totals, for a group that leaves the leg to others. */
    public Conversation soFar(long nowNanos) {
        return conversation(Optional.of(media.totals(nowNanos)));
    }

    private Conversation conversation(Optional<MediaTotals> totals) {
        PeerLink link = connected.link();
        return new Conversation(
                connected.peer(),
                connected.safetyCode(),
                connected.setup(),
                link.path(),
                link.peerStatus(),
                link.rejectedDatagrams(),
                timeline,
                totals);
    }
}
