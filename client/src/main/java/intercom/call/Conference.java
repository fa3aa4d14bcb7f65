package intercom.call;

import intercom.audio.Sound;
import intercom.audio.SoundFeed;
import intercom.media.SharedEncoding;
import java.util.List;
import java.util.stream.Stream;

/** Shares one microphone and one loudspeaker among the legs of a call. A call between two has one leg. */
final class Conference {
    /** A leg as the two sound threads see it. */
    interface Member {
        /** Must leave the sound as it is, for the next member. */
        void capture(short[] sound, int frames, long nowNanos);

        /** As {@link intercom.media.MediaEndpoint#setCaptureOverdue}. */
        default void setCaptureOverdue(boolean overdue) {}

        void play(short[] sound, int frames, long nowNanos);

        Fader fader();

        /** Whether it has stopped waiting for its peer. */
        boolean hasBegun();
    }

    private final short[] voice = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final float[] mix = new float[2 * Sound.MAX_BLOCK_FRAMES];
    private final Limiter limiter = new Limiter();
    private volatile SharedEncoding encoding = new SharedEncoding();

    // Replaced and never changed, so the sound threads need no lock and no iterator.
    private volatile List<Member> members = List.of();

    /** For a member that is about to be added. The first of a call starts afresh, so its sound needs no aligning. */
    SharedEncoding encoding() {
        if (members.isEmpty()) {
            encoding = new SharedEncoding();
        }
        return encoding;
    }

    void add(Member member) {
        members = Stream.concat(members.stream(), Stream.of(member)).toList();
    }

    void remove(Member member) {
        members = members.stream().filter(other -> other != member).toList();
    }

    /** For the microphone's thread. */
    void capture(short[] sound, int frames, boolean overdue, long nowNanos) {
        List<Member> present = members;
        for (int i = 0; i < present.size(); i++) {
            present.get(i).setCaptureOverdue(overdue);
            present.get(i).capture(sound, frames, nowNanos);
        }
        encoding.endBlock();
    }

    /** For the loudspeaker's thread. Adds every member's sound to the block, through one limiter. */
    void play(short[] sound, int frames, long nowNanos) {
        for (int i = 0; i < 2 * frames; i++) {
            mix[i] = sound[i];
        }
        List<Member> present = members;
        for (int i = 0; i < present.size(); i++) {
            Member member = present.get(i);
            member.play(voice, frames, nowNanos);
            member.fader().add(voice, mix, frames);
        }
        limiter.limit(mix, sound, frames);
    }

    /** Holds the feed back until somebody will be sent its sound. */
    SoundFeed whenSending(SoundFeed feed) {
        return (sound, frames) -> hasBegun() ? feed.read(sound, frames) : 0;
    }

    private boolean hasBegun() {
        List<Member> present = members;
        for (int i = 0; i < present.size(); i++) {
            if (present.get(i).hasBegun()) {
                return true;
            }
        }
        return false;
    }
}
