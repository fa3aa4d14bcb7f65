package intercom.internal;

/** Makes 16-bit samples. What is too loud stays at full scale and does not wrap around. */
public final class Pcm16 {
    private Pcm16() {}

    public static short saturate(long value) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
    }

    /** Halves round upwards, and what is not a number is silence. */
    public static short round(float value) {
        return saturate(Math.round(value));
    }
}
