package intercom.call;

/**
 * How one member sounds here. The member is not told, and nobody else hears a difference.
 *
 * @param volume from 0 to {@link #MAX_VOLUME}; 1 leaves the sound as it is
 * @param pan from -1, all left, to 1, all right
 */
public record MemberMix(double volume, double pan, boolean muted) {
    public static final double MAX_VOLUME = 2;
    public static final MemberMix PLAIN = new MemberMix(1, 0, false);

    public MemberMix {
        if (!(volume >= 0 && volume <= MAX_VOLUME)) {
            throw new IllegalArgumentException("A member's volume must be from 0 to 200 percent.");
        }
        if (!(Math.abs(pan) <= 1)) {
            throw new IllegalArgumentException("The pan must be from -100 (left) to 100 (right) percent.");
        }
    }

    public MemberMix withVolume(double volume) {
        return new MemberMix(volume, pan, muted);
    }

    public MemberMix withPan(double pan) {
        return new MemberMix(volume, pan, muted);
    }

    public MemberMix withMuted(boolean muted) {
        return new MemberMix(volume, pan, muted);
    }
}
