package intercom.media.internal.playout;

/** How long the buffer can wait for a repair. The play thread writes it, and any may read. */
public final class RepairRoom {
    /** What is worth waiting to have one percent less concealed. So a loss of 0.6% pays for the lightest parity. */
    public static final double MS_PER_PERCENT = 50;

    /** No repair is worth more of a conversation's delay than this. */
    static final double MAX_WAIT_MS = 60;

    private volatile double chunkMs = 1;
    private volatile double blockMs;
    private volatile double spreadMs;
    private volatile double freeMs;
    private volatile double extraMs = MAX_WAIT_MS;

    void set(double spreadMs, double freeMs, boolean mayWait) {
        this.spreadMs = spreadMs;
        this.freeMs = freeMs;
        extraMs = mayWait ? MAX_WAIT_MS : 0;
    }

    void setPace(double chunkMs, double blockMs) {
        this.chunkMs = chunkMs;
        this.blockMs = blockMs;
    }

    /** How much the sound card takes at a time. */
    public double blockMs() {
        return blockMs;
    }

    /** The length of the chunks being played. */
    public double chunkMs() {
        return chunkMs;
    }

    /** How much later than the fastest packets others come. */
    public double spreadMs() {
        return spreadMs;
    }

    /** How much later than the fastest packets a repair may come without adding delay. */
    public double freeMs() {
        return freeMs;
    }

    /** How much delay may be added to that. */
    public double extraMs() {
        return extraMs;
    }
}
