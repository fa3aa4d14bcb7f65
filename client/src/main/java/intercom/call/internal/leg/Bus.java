package intercom.call.internal.leg;

import intercom.audio.Sound;
import intercom.internal.Pcm16;
import intercom.media.SharedEncoding;
import java.util.List;
import java.util.stream.Stream;

/** The legs of one group. They are all sent the same sound, and so can share its encoding. */
public final class Bus {
    private final short[] faded = Sound.newBlock();
    private volatile SharedEncoding encoding = new SharedEncoding();
    private volatile boolean talking = true;
    private float gain = 1;

    // Replaced and never changed, so the sound threads need no lock and no iterator.
    private volatile List<Conference.Member> members = List.of();

    /** For a member that is about to be added. The first starts afresh, so its sound needs no aligning. */
    public SharedEncoding encoding() {
        if (members.isEmpty()) {
            encoding = new SharedEncoding();
        }
        return encoding;
    }

    public void add(Conference.Member member) {
        members = Stream.concat(members.stream(), Stream.of(member)).toList();
    }

    public void remove(Conference.Member member) {
        members = members.stream().filter(other -> other != member).toList();
    }

    public boolean isTalking() {
        return talking;
    }

    /** While the switch is off the members are sent silence, which keeps their clocks in step and costs next to nothing. */
    public void setTalking(boolean on) {
        talking = on;
    }

    List<Conference.Member> members() {
        return members;
    }

    /** For the microphone's thread. */
    void capture(short[] sound, int frames, boolean overdue, long nowNanos) {
        List<Conference.Member> present = members;
        float goal = talking ? 1 : 0;
        gain = present.isEmpty() ? goal : gain;
        short[] sent = gain == 1 && goal == 1 ? sound : fade(sound, frames, goal);
        for (int i = 0; i < present.size(); i++) {
            present.get(i).setCaptureOverdue(overdue);
            present.get(i).capture(sent, frames, nowNanos);
        }
        encoding.endBlock();
    }

    /** Glides, so that the switch does not click. */
    private short[] fade(short[] sound, int frames, float goal) {
        for (int i = 0; i < 2 * frames; i += 2) {
            gain = Fader.towards(goal, gain);
            faded[i] = Pcm16.round(gain * sound[i]);
            faded[i + 1] = Pcm16.round(gain * sound[i + 1]);
        }
        return faded;
    }
}
