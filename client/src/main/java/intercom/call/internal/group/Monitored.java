package intercom.call.internal.group;

/** A station's side of a monitor. It says when it has nothing to give, since silence alone sounds like a quiet room. */
final class Monitored implements GroupJob {

    private final GroupSound sound;
    private boolean silent;

    Monitored(GroupSound sound) {
        this.sound = sound;
    }

    @Override
    public void update(CallGroup group, long nowNanos) {
        silent = sound.isDeaf() || sound.waitsForKey() || !group.key().isOn();
    }

    @Override
    public boolean isSilent(GroupMember member) {
        return silent;
    }
}
