package intercom.audio;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The channels of a larger interface or file that become left and right, counted from 1. One channel serves both.
 *
 * @param left 0 only in {@link #USUAL}; likewise right
 */
public record ChannelChoice(int left, int right) {
    /** No choice: a device's own stereo, and a file mixed down. */
    public static final ChannelChoice USUAL = new ChannelChoice(0, 0);

    private static final int MAX_CHANNELS = 256;
    private static final Pattern FORM = Pattern.compile("(\\d{1,3})(?:\\s*,\\s*(\\d{1,3}))?");

    public ChannelChoice {
        if ((left != 0 || right != 0) && (Math.min(left, right) < 1 || Math.max(left, right) > MAX_CHANNELS)) {
            throw outOfRange();
        }
    }

    /**
     * Reads {@code 3} or {@code 3,4}, and blank text as {@link #USUAL}.
     *
     * @throws IllegalArgumentException with a sentence for the user
     */
    public static ChannelChoice parse(String typed) {
        if (typed.isBlank()) {
            return USUAL;
        }
        Matcher numbers = FORM.matcher(typed.strip());
        if (!numbers.matches()) {
            throw new IllegalArgumentException("Give one channel or a pair, like 3 or 3,4.");
        }
        int left = Integer.parseInt(numbers.group(1));
        if (left == 0) {
            throw outOfRange();
        }
        return new ChannelChoice(left, numbers.group(2) == null ? left : Integer.parseInt(numbers.group(2)));
    }

    public boolean isUsual() {
        return left == 0;
    }

    public int highest() {
        return Math.max(left, right);
    }

    /** Where a side, 0 for left or 1 for right, is in a frame of so many channels. */
    public int indexOf(int side, int channels) {
        return isUsual() ? Math.min(side, channels - 1) : (side == 0 ? left : right) - 1;
    }

    /** Copies the two sides out of interleaved sound, to {@code stereo} from {@code offset} on. */
    public void pick(short[] sound, int channels, int frames, short[] stereo, int offset) {
        int leftIndex = indexOf(0, channels);
        int rightIndex = indexOf(1, channels);
        for (int frame = 0; frame < frames; frame++) {
            stereo[offset + 2 * frame] = sound[frame * channels + leftIndex];
            stereo[offset + 2 * frame + 1] = sound[frame * channels + rightIndex];
        }
    }

    private static IllegalArgumentException outOfRange() {
        return new IllegalArgumentException("Channels are counted from 1 to " + MAX_CHANNELS + ".");
    }

    @Override
    public String toString() {
        return isUsual() ? "" : left == right ? String.valueOf(left) : left + "," + right;
    }
}
