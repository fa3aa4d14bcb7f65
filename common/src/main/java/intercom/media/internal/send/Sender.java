package intercom.media.internal.send;

import intercom.codec.Encoder;
import intercom.codec.Framing;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.send.SendPlanner.Plan;
import intercom.media.internal.timeline.RecentSound;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Cuts captured sound into chunks and encodes them as the current plan says. Belongs to the capture thread. */
public final class Sender {
    /** The receiver builds a decoder for each framing, and refuses to do so much more often than this. */
    private static final int MIN_EPOCH_FRAMES = Time.frames(40);

    /** A new encoder starts abruptly, so it starts this much before the sound that is needed from it. */
    private static final int RUN_UP_FRAMES = 128;

    /** Bounds the burst of encoding and of packets at a change of framing. */
    private static final int MAX_REWIND_FRAMES = 4 * Framing.MAX_CHUNK_FRAMES;

    /** About 50 chunks, so that one slow chunk does not show in the delay that is reported. */
    private static final double SMOOTHING = 0.02;

    private final Supplier<Plan> plans;
    private final Packetizer packetizer;
    private final Counters counters;
    private final LongSupplier stopwatch;
    private final RecentSound history = new RecentSound(MAX_REWIND_FRAMES + Framing.MAX_CHUNK_FRAMES);
    private final short[] chunk = new short[2 * Framing.MAX_CHUNK_FRAMES];
    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private volatile Plan plan;
    private long capturedFrames;
    private long sentFrames;
    private long epochStartFrame = -MIN_EPOCH_FRAMES;
    private boolean finished;
    private double blockWaitMs;
    private double encodeMs;

    public Sender(Supplier<Plan> plans, Packetizer packetizer, Counters counters, LongSupplier stopwatch) {
        this.plans = plans;
        this.packetizer = packetizer;
        this.counters = counters;
        this.stopwatch = stopwatch;
        plan = plans.get();
    }

    public void capture(short[] sound, int frames, long nowNanos) {
        long clockOffset = nowNanos - stopwatch.getAsLong();
        int taken = 0;
        while (taken < frames && !finished) {
            int part = Math.min(frames - taken, framesToFillChunk());
            history.write(capturedFrames, sound, taken, part);
            capturedFrames += part;
            taken += part;
            if (framesToFillChunk() == 0) {
                blockWaitMs += SMOOTHING * (Time.framesToMs(frames - taken) - blockWaitMs);
                sendNextChunk(clockOffset);
            }
        }
    }

    /** Pads the sound with silence until all of it has passed through the codec, and marks the last chunk. */
    public void finish(long nowNanos) {
        long clockOffset = nowNanos - stopwatch.getAsLong();
        long endFrame = capturedFrames + plan.delayFrames();
        while (!finished && capturedFrames > 0) {
            Arrays.fill(chunk, (short) 0);
            history.write(capturedFrames, chunk, 0, framesToFillChunk());
            capturedFrames += framesToFillChunk();
            finished = capturedFrames >= endFrame;
            send(capturedFrames, Header.UNTIMED | (finished ? Header.LAST : 0), clockOffset);
        }
        finished = true;
    }

    /** The plan in force. */
    public Plan plan() {
        return plan;
    }

    /** How long a chunk's last frame waits, on average, for the end of the sound card's block. */
    public double blockWaitMs() {
        return blockWaitMs;
    }

    public double encodeMs() {
        return encodeMs;
    }

    private int framesToFillChunk() {
        return (int) (sentFrames + plan.chunkFrames() - capturedFrames);
    }

    private void sendNextChunk(long clockOffset) {
        Plan wanted = plans.get();
        boolean sameEncoder = wanted.encoder() == plan.encoder();
        if (sameEncoder && !wanted.equals(plan)) {
            adopt(wanted);
        }
        send(capturedFrames, 0, clockOffset);
        if (!sameEncoder && sentFrames - epochStartFrame >= MIN_EPOCH_FRAMES) {
            switchEncoder(wanted, clockOffset);
        }
    }

    /**
     * The old encoder's output ends its delay short of the present. The new one takes over from there, by first
     * encoding the recent past, so the two meet on one timeline.
     */
    private void switchEncoder(Plan wanted, long clockOffset) {
        int rewindFrames = Math.min(plan.delayFrames() + RUN_UP_FRAMES, MAX_REWIND_FRAMES);
        adopt(wanted);
        packetizer.nextEpoch();
        epochStartFrame = sentFrames;
        for (int back = (rewindFrames - 1) / plan.chunkFrames(); back >= 0; back--) {
            send(capturedFrames - (long) back * plan.chunkFrames(), back > 0 ? Header.UNTIMED : 0, clockOffset);
        }
    }

    private void adopt(Plan wanted) {
        plan = wanted;
        wanted.encoder().change(wanted.codec());
        packetizer.protect(wanted.protection());
    }

    private void send(long endFrame, int flags, long clockOffset) {
        long startNanos = stopwatch.getAsLong();
        history.read(endFrame - plan.chunkFrames(), chunk, 0, plan.chunkFrames());
        int length = plan.encoder().encode(chunk, payload);
        long endNanos = stopwatch.getAsLong();
        packetizer.send(payload, length, endFrame, flags, clockOffset + endNanos);
        encodeMs += SMOOTHING * (Time.millis(endNanos - startNanos) - encodeMs);
        sentFrames = capturedFrames;
        counters.set(Count.SENT_NANOS, Time.framesToNanos(sentFrames));
    }
}
