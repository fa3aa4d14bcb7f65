package intercom.media.internal.wire;

/** How many parity packets follow how many packets of sound. */
public record Protection(int groupPackets, int parityPackets) {
    public static final Protection NONE = new Protection(1, 0);

    /** From here on, waiting for a group of four would add 64 ms or more. */
    private static final int LONG_CHUNK_FRAMES = 1024;

    /** For a peer that does not say what it wants. A receiver must wait for a whole group, so long chunks go in shorter ones. */
    public static Protection of(int parityPerFour, int chunkFrames) {
        if (parityPerFour == 0) {
            return NONE;
        }
        return chunkFrames < LONG_CHUNK_FRAMES
                ? new Protection(4, parityPerFour)
                : new Protection(2, (parityPerFour + 1) / 2);
    }

    /** What parity multiplies the rate on the wire by. */
    public double expansion() {
        return 1 + (double) parityPackets / groupPackets;
    }
}
