package intercom.call.internal.group;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.call.internal.leg.AnnouncementTape;
import intercom.call.internal.leg.Leg;
import intercom.net.internal.line.Line;
import java.util.function.Consumer;

/** Plays somebody's announcement, and sends no sound. Hanging up once it is all here tells the speaker that it was played. */
final class Announced implements GroupJob {

    /** With time for the chime and for a slow loudspeaker. */
    private static final long LONGEST_NANOS = SECONDS.toNanos(AnnouncementTape.MAX_SECONDS + 5);

    /** Nobody answers an announcement, so it may as well be safe from jitter. */
    private static final double BUFFER_MS = 60;

    private final GroupSound sound;
    private final Consumer<Line.Verb> line;
    private long openedNanos;
    private boolean listening;
    private boolean hungUp;

    Announced(GroupSound sound, Consumer<Line.Verb> line) {
        this.sound = sound;
        this.line = line;
    }

    @Override
    public void equip(GroupMember member, Leg leg, long nowNanos) {
        leg.speakWith(null);
        leg.adjustSettings(settings -> settings.withBufferFloor(BUFFER_MS));
        openedNanos = nowNanos;
        sound.chime(GroupSound.Chime.ANNOUNCEMENT);
    }

    @Override
    public void update(CallGroup group, long nowNanos) {
        for (GroupMember speaker : group.members()) {
            listening |= speaker.leg != null && sound.isReadyToPlay();
            if (speaker.leg != null
                    && !hungUp
                    && (speaker.peer.stance().silent() || nowNanos - openedNanos > LONGEST_NANOS)) {
                hungUp = true;
                line.accept((calls, atNanos) -> calls.hangUp(group.state().id()));
            }
        }
    }

    @Override
    public boolean isListening() {
        return listening;
    }
}
