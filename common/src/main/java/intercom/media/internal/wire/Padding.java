package intercom.media.internal.wire;

import java.util.Arrays;

/** Lengthens a payload by a 1 and three or more zeros. No payload ends so by itself, since the codec leaves final zeros off. */
public final class Padding {
    private static final int MIN_ZEROS = 3;

    private Padding() {}

    /** Returns the new length, which is {@code wanted} unless the payload leaves too little room for that. */
    public static int add(byte[] payload, int length, int wanted) {
        int padded = Math.max(wanted, length + 1 + MIN_ZEROS);
        if (length >= wanted || padded > payload.length) {
            return length;
        }
        payload[length] = 1;
        Arrays.fill(payload, length + 1, padded, (byte) 0);
        return padded;
    }

    /** The length without padding, if there is any. */
    public static int strip(byte[] payload, int length) {
        int end = length;
        while (end > 0 && payload[end - 1] == 0) {
            end--;
        }
        return length - end >= MIN_ZEROS && end > 1 ? end - 1 : length;
    }
}
