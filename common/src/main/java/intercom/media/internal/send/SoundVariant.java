package intercom.media.internal.send;

/**
 * Tells apart the sounds of senders that share their encoding but are not all given the microphone as it is. Two senders
 * have the same {@link #since} only if they have had the same sound from that frame on. Positions are in the shared sound.
 */
final class SoundVariant {

    private long present;
    private long changedFrame = Long.MIN_VALUE;

    /** A digest of the changes that followed each other too closely to be forgotten in between. */
    private long history;

    /** {@code rememberedFrom} is the earliest frame that can still bear on a payload. */
    void follow(long variant, long frame, long rememberedFrom) {
        if (variant != present) {
            history = mix(mix(mix(since(rememberedFrom)) + frame) + variant);
            present = variant;
            changedFrame = frame;
        }
    }

    long since(long frame) {
        return frame >= changedFrame ? present : history;
    }

    /** Every bit of the result depends on every bit of the value. */
    private static long mix(long value) {
        long spread = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L + 1;
        spread = (spread ^ (spread >>> 29)) * 0x9E3779B97F4A7C15L;
        return spread ^ (spread >>> 32);
    }
}
