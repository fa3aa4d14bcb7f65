package intercom.call.internal.sound;

import intercom.audio.SoundEngine;
import intercom.audio.SoundStage;
import intercom.call.internal.leg.Conference;
import org.jspecify.annotations.Nullable;

/** What the two sound threads do between the engine and the legs: they mix in the backing track, and feed the recording and the stream. */
final class CallMixer {
    private final SoundEngine engine;
    private final Conference conference;
    private final CallFiles files;
    private final Chimes chimes;
    private final TrackMixer backing;
    private final SilenceWatch sent = new SilenceWatch();
    private volatile @Nullable SoundStage stream;
    private volatile boolean noLoudspeaker;

    CallMixer(SoundEngine engine, Conference conference, CallFiles files, Chimes chimes) {
        this.engine = engine;
        this.conference = conference;
        this.files = files;
        this.chimes = chimes;
        backing = new TrackMixer(engine);
        engine.connect(this::capture, this::play);
        engine.tapOutput(this::played);
    }

    TrackMixer backing() {
        return backing;
    }

    SilenceWatch sent() {
        return sent;
    }

    void streamTo(SoundStage outlet) {
        stream = outlet;
    }

    boolean isStreaming() {
        return stream != null;
    }

    void setNoLoudspeaker(boolean none) {
        noLoudspeaker = none;
    }

    /** The backing track joins here, after the echo canceller and the mute. */
    private void capture(short[] sound, int frames, long nowNanos) {
        CallRecording recording = files.running();
        short[] track = backing.takeDue(frames, nowNanos);
        boolean recordsSent = recording != null && recordsTrackAsSent(recording);
        if (recording != null) {
            recording.parts(sound, track, frames);
        }
        if (recording != null && !recordsSent) {
            recording.said(sound, frames);
        }
        backing.addToSent(sound, frames);
        sent.hear(sound, frames);
        conference.capture(sound, frames, engine.isBridgingGap(), nowNanos);
        if (recording != null && recordsSent) {
            recording.said(sound, frames);
        }
    }

    private void play(short[] sound, int frames, long nowNanos) {
        conference.play(sound, frames, nowNanos);
        CallRecording recording = noLoudspeaker ? null : files.running();
        if (recording != null && recordsTrackAsSent(recording)) {
            recording.heard(sound, frames);
        }
        backing.addToPlayed(sound, frames, nowNanos);
        if (recording != null && !recordsTrackAsSent(recording)) {
            recording.heard(sound, frames);
        }
    }

    /** The mix has the backing track once: in time with our own sound where that matters, or else as it is heard. */
    private boolean recordsTrackAsSent(CallRecording recording) {
        return recording.hasBothSides() && !noLoudspeaker;
    }

    /** A file or a stream that takes the loudspeaker's place also takes its volume. */
    private void played(short[] sound, int frames, long nowNanos) {
        CallRecording recording = files.running();
        if (recording != null && noLoudspeaker) {
            recording.heard(sound, frames);
        }
        SoundStage outlet = stream;
        if (outlet != null) {
            chimes.mixIntoStream(sound, frames);
            outlet.process(sound, frames, nowNanos);
        }
    }
}
