package intercom.codec.internal.coder;

/**
 * Holds a bitrate by keeping account of what chunks spend against their share. While the balance stays within the
 * slack, any second is within 3% of the rate.
 */
public final class BitBudget {
    private static final double SLACK_SECONDS = 0.012;
    private static final double REPAYMENT_SECONDS = 0.02;

    private final double chunkSeconds;
    private double bitsPerSecond;
    private double balanceBits;
    private boolean even;

    public BitBudget(int chunkFrames, int sampleRate) {
        chunkSeconds = (double) chunkFrames / sampleRate;
    }

    /** The balance keeps its worth in time, so a new rate is in force at once. */
    public void setRate(int kbps) {
        balanceBits *= bitsPerSecond == 0 ? 0 : kbps * 1000 / bitsPerSecond;
        bitsPerSecond = kbps * 1000;
    }

    /** While it is even, every chunk aims at its share, whatever the others spent. */
    public void setEven(boolean even) {
        this.even = even;
        balanceBits = even ? 0 : balanceBits;
    }

    public double shareBits() {
        return bitsPerSecond * chunkSeconds;
    }

    /** Bits saved so far; negative when overspent. */
    public double balanceBits() {
        return balanceBits;
    }

    public double slackBits() {
        return even ? 0 : bitsPerSecond * SLACK_SECONDS;
    }

    /** What the next payload, header included, should cost: its share, and a part of the balance. */
    public double targetBits() {
        return shareBits() + balanceBits * Math.min(0.5, chunkSeconds / REPAYMENT_SECONDS);
    }

    /** Savings beyond the slack are lost, so silence does not buy a burst; no more than a second is ever owed. */
    public void spend(int payloadBytes) {
        if (!even) {
            balanceBits = Math.max(-bitsPerSecond, Math.min(slackBits(), balanceBits + shareBits() - 8 * payloadBytes));
        }
    }
}
