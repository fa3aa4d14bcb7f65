package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.audio.SoundFeed;
import intercom.media.SharedEncoding;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shares one microphone, one encoding and one loudspeaker among the legs of every group. */
public final class Conference {
    /** A leg as the two sound threads see it. */
    public interface Member {
        /** Must leave the sound as it is, for the next member. */
        void capture(short[] sound, int frames, long nowNanos);

        /** As {@link intercom.media.MediaEndpoint#setCaptureOverdue}. */
        default void setCaptureOverdue(boolean overdue) {}

        void play(short[] sound, int frames, long nowNanos);

        Fader fader();

        /** Whether it has stopped waiting for its peer. */
        boolean hasBegun();

        default boolean isSpeaking() {
            return false;
        }
    }

    /** Nobody writes to it. */
    static final short[] SILENCE = Sound.newBlock();

    /** A programme stays down through the pauses in a sentence. */
    private static final int SPEECH_HOLD_FRAMES = Sound.RATE / 2;

    private final short[] voice = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final float[] mix = new float[2 * Sound.MAX_BLOCK_FRAMES];
    private final Limiter limiter = new Limiter();

    private volatile SharedEncoding encoding = new SharedEncoding();
    private volatile @Nullable AnnouncementTape tape;
    private Priority floor = Priority.PROGRAMME;
    private int speechHoldFrames;

    // Replaced and never changed, so the sound threads need no lock and no iterator.
    private volatile List<Member> members = List.of();

    public SharedEncoding encoding() {
        return encoding;
    }

    /** For when there is no leg: the next then starts afresh, so its sound needs no aligning. */
    public void restartEncoding() {
        encoding = new SharedEncoding();
    }

    public void add(Member member) {
        members = Stream.concat(members.stream(), Stream.of(member)).toList();
    }

    public void remove(Member member) {
        members = members.stream().filter(other -> other != member).toList();
    }

    public void recordOn(@Nullable AnnouncementTape next) {
        tape = next;
    }

    public boolean isRecording() {
        AnnouncementTape present = tape;
        return present != null && present.isRunning();
    }

    /** For the microphone's thread. */
    public void capture(short[] sound, int frames, boolean overdue, long nowNanos) {
        AnnouncementTape recording = tape;
        if (recording != null) {
            recording.record(sound, frames);
        }
        List<Member> present = members;
        SharedEncoding shared = encoding;
        for (int i = 0; i < present.size(); i++) {
            present.get(i).setCaptureOverdue(overdue);
            present.get(i).capture(sound, frames, nowNanos);
        }
        shared.endBlock();
    }

    /** For the loudspeaker's thread. Adds every member's sound to the block, through one limiter. */
    public void play(short[] sound, int frames, long nowNanos) {
        for (int i = 0; i < 2 * frames; i++) {
            mix[i] = sound[i];
        }
        List<Member> present = members;
        boolean announcement = false;
        speechHoldFrames = Math.max(0, speechHoldFrames - frames);
        for (int i = 0; i < present.size(); i++) {
            Member member = present.get(i);
            Fader fader = member.fader();
            member.play(voice, frames, nowNanos);
            fader.giveWayTo(floor, frames);
            fader.add(voice, mix, frames);
            announcement |= fader.priority() == Priority.ANNOUNCEMENT;
            if (fader.priority() == Priority.SPEECH && fader.isAudible() && member.isSpeaking()) {
                speechHoldFrames = SPEECH_HOLD_FRAMES;
            }
        }
        floor = announcement ? Priority.ANNOUNCEMENT : speechHoldFrames > 0 ? Priority.SPEECH : Priority.PROGRAMME;
        limiter.limit(mix, sound, frames);
    }

    /** Holds the feed back until somebody will be sent its sound. */
    public SoundFeed whenSending(SoundFeed feed) {
        return (sound, frames) -> hasBegun() ? feed.read(sound, frames) : 0;
    }

    private boolean hasBegun() {
        List<Member> present = members;
        for (int i = 0; i < present.size(); i++) {
            if (present.get(i).hasBegun()) {
                return true;
            }
        }
        return isRecording();
    }
}
