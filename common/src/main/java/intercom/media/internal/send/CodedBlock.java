package intercom.media.internal.send;

import intercom.codec.Encoder;
import intercom.media.internal.send.SendPlanner.Plan;
import org.jspecify.annotations.Nullable;

/** The payloads that some senders have made of the block in hand, for the others to reuse. Belongs to the capture thread. */
public final class CodedBlock {
    /** One chunk's payload. */
    static final class Coded {
        private @Nullable Plan plan;
        private boolean needsAllBefore;
        private long variant;
        private long endFrame;
        private int offset;
        int length;
        long encodeNanos;

        @Nullable
        Encoder encoder() {
            return plan == null ? null : plan.encoder();
        }

        private boolean suits(Plan wanted, @Nullable Encoder followed) {
            return plan != null
                    && plan.codec().equals(wanted.codec())
                    && (!needsAllBefore || plan.encoder() == followed);
        }
    }

    /** The shortest chunks of a long block, at several bitrates. What does not fit is encoded again. */
    private static final int MAX_CHUNKS = 64;

    private final Coded[] chunks = new Coded[MAX_CHUNKS];
    private final byte[] bytes = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private int count;
    private int usedBytes;
    private long startFrame;
    private int takenFrames;
    private long reused;

    public CodedBlock() {
        for (int i = 0; i < MAX_CHUNKS; i++) {
            chunks[i] = new Coded();
        }
    }

    /** Notes that a sender takes the block, and returns where it starts in all the sound that any has taken. */
    long take(int frames) {
        takenFrames = frames;
        return startFrame;
    }

    public void end() {
        startFrame += takenFrames;
        takenFrames = 0;
        count = 0;
        usedBytes = 0;
    }

    public long reused() {
        return reused;
    }

    void keep(Plan plan, long variant, long endFrame, byte[] payload, int length, long encodeNanos) {
        if (count < MAX_CHUNKS && usedBytes + length <= bytes.length) {
            Coded chunk = chunks[count++];
            chunk.plan = plan;
            chunk.needsAllBefore = plan.encoder().needsAllBefore();
            chunk.variant = variant;
            chunk.endFrame = endFrame;
            chunk.offset = usedBytes;
            chunk.length = length;
            chunk.encodeNanos = encodeNanos;
            System.arraycopy(payload, 0, bytes, usedBytes, length);
            usedBytes += length;
        }
    }

    /**
     * Fills the payload, if another sender has coded this chunk in this way.
     *
     * @param followed whose payload of the chunk before this one was sent
     */
    @Nullable
    Coded reuse(Plan plan, @Nullable Encoder followed, long variant, long endFrame, byte[] payload) {
        for (int i = 0; i < count; i++) {
            Coded chunk = chunks[i];
            if (chunk.endFrame == endFrame && chunk.variant == variant && chunk.suits(plan, followed)) {
                System.arraycopy(bytes, chunk.offset, payload, 0, chunk.length);
                reused++;
                return chunk;
            }
        }
        return null;
    }
}
