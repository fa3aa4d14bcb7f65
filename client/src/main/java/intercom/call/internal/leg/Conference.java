package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.audio.SoundFeed;
import java.util.List;
import java.util.stream.Stream;

/** Shares one microphone and one loudspeaker among the legs of every group. */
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
    }

    private final short[] voice = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final float[] mix = new float[2 * Sound.MAX_BLOCK_FRAMES];
    private final Limiter limiter = new Limiter();

    // Replaced and never changed, so the sound threads need no lock and no iterator.
    private volatile List<Bus> buses = List.of();

    public void add(Bus bus) {
        buses = Stream.concat(buses.stream(), Stream.of(bus)).toList();
    }

    public void remove(Bus bus) {
        buses = buses.stream().filter(other -> other != bus).toList();
    }

    public boolean isEmpty() {
        return buses.isEmpty();
    }

    /** For the microphone's thread. */
    public void capture(short[] sound, int frames, boolean overdue, long nowNanos) {
        List<Bus> present = buses;
        for (int i = 0; i < present.size(); i++) {
            present.get(i).capture(sound, frames, overdue, nowNanos);
        }
    }

    /** For the loudspeaker's thread. Adds every member's sound to the block, through one limiter. */
    public void play(short[] sound, int frames, long nowNanos) {
        for (int i = 0; i < 2 * frames; i++) {
            mix[i] = sound[i];
        }
        List<Bus> present = buses;
        for (int bus = 0; bus < present.size(); bus++) {
            List<Member> members = present.get(bus).members();
            for (int i = 0; i < members.size(); i++) {
                members.get(i).play(voice, frames, nowNanos);
                members.get(i).fader().add(voice, mix, frames);
            }
        }
        limiter.limit(mix, sound, frames);
    }

    /** Holds the feed back until somebody will be sent its sound. */
    public SoundFeed whenSending(SoundFeed feed) {
        return (sound, frames) -> hasBegun() ? feed.read(sound, frames) : 0;
    }

    private boolean hasBegun() {
        List<Bus> present = buses;
        for (int bus = 0; bus < present.size(); bus++) {
            List<Member> members = present.get(bus).members();
            for (int i = 0; i < members.size(); i++) {
                if (members.get(i).hasBegun()) {
                    return true;
                }
            }
        }
        return false;
    }
}
