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
import org.jspecify.annotations.Nullable;

/**
 * Cuts captured sound into chunks and encodes them as the current plan says. Belongs to the capture thread.
 *
 * <p>Senders that share a {@link CodedBlock} cut the sound at the same places. An encoder remembers only the recent past, so
 * any of them may send what another has coded, and later go on by itself.
 */
public final class Sender {
    /** The receiver builds a decoder for each framing, and refuses to do so much more often than this. */
    private static final int MIN_EPOCH_FRAMES = Time.frames(40);

    /** A new encoder starts abruptly, so it starts this much before the sound that is needed from it. */
    private static final int RUN_UP_FRAMES = 128;

    /** Bounds the burst of encoding and of packets at a change of framing. */
    private static final int MAX_REWIND_FRAMES = 4 * Framing.MAX_CHUNK_FRAMES;

    /** About 50 chunks, so that one slow chunk does not show in the delay that is reported. */
    private static final double SMOOTHING = 0.02;

    private static final short[] SILENCE = new short[2 * Framing.MAX_CHUNK_FRAMES];

    private final Supplier<Plan> plans;
    private final Packetizer packetizer;
    private final Counters counters;
    private final LongSupplier stopwatch;
    private final @Nullable CodedBlock shared;
    private final RecentSound history = new RecentSound(MAX_REWIND_FRAMES + Framing.MAX_CHUNK_FRAMES);
    private final short[] chunk = new short[2 * Framing.MAX_CHUNK_FRAMES];
    private final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    private volatile Plan plan;
    private long capturedFrames;
    private long sentFrames;
    private long epochStartFrame = -MIN_EPOCH_FRAMES;
    /** Added to a position in our sound, gives that in the shared sound. */
    private long sharedOffset;
    /** From here on, we have had the same sound and the same encoder without a break. */
    private long steadyFromFrame;

    private boolean encoderIsBehind;
    private boolean finished;
    private boolean overdue;
    private double blockWaitMs;
    private double encodeMs;

    public Sender(
            Supplier<Plan> plans,
            Packetizer packetizer,
            Counters counters,
            LongSupplier stopwatch,
            @Nullable CodedBlock shared) {
        this.plans = plans;
        this.packetizer = packetizer;
        this.counters = counters;
        this.stopwatch = stopwatch;
        this.shared = shared;
        plan = plans.get();
    }

    public void capture(short[] sound, int frames, long nowNanos) {
        long clockOffset = nowNanos - stopwatch.getAsLong();
        if (shared != null && frames > 0 && !finished) {
            fallInWith(shared.take(frames), clockOffset);
        }
        cut(sound, frames, clockOffset);
    }

    public void setOverdue(boolean overdue) {
        this.overdue = overdue;
    }

    /** After a late start or a pause, a little silence brings our chunks into step with the others'. */
    private void fallInWith(long sharedFrame, long clockOffset) {
        if (sharedFrame != capturedFrames + sharedOffset) {
            int padding = Math.floorMod(sharedFrame - (capturedFrames - sentFrames), plan.chunkFrames());
            steadyFromFrame = capturedFrames + padding;
            sharedOffset = sharedFrame - steadyFromFrame;
            cut(SILENCE, padding, clockOffset);
        }
    }

    private void cut(short[] sound, int frames, long clockOffset) {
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
        steadyFromFrame = Long.MAX_VALUE;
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
        send(capturedFrames, overdue ? Header.UNTIMED : 0, clockOffset);
        boolean inStep = shared == null || (capturedFrames + sharedOffset) % wanted.chunkFrames() == 0;
        if (!sameEncoder && inStep && sentFrames - epochStartFrame >= MIN_EPOCH_FRAMES) {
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
        steadyFromFrame = Math.max(steadyFromFrame, capturedFrames);
        encoderIsBehind = false;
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
        CodedBlock block = mayShare(endFrame) ? shared : null;
        CodedBlock.Coded reused = block == null ? null : block.reuse(plan.codec(), endFrame + sharedOffset, payload);
        int length = reused == null ? catchUpAndEncode(endFrame) : reused.length;
        long endNanos = stopwatch.getAsLong();
        long encodeNanos = reused == null ? endNanos - startNanos : reused.encodeNanos;
        encoderIsBehind = reused != null;
        if (block != null && reused == null) {
            block.keep(plan.codec(), endFrame + sharedOffset, payload, length, encodeNanos);
        }
        packetizer.send(payload, length, endFrame, flags, clockOffset + endNanos);
        encodeMs += SMOOTHING * (Time.millis(encodeNanos) - encodeMs);
        sentFrames = capturedFrames;
        counters.set(Count.SENT_NANOS, Time.framesToNanos(sentFrames));
    }

    /** Another's payload must hold nothing of sound that our peer was not meant to get. */
    private boolean mayShare(long endFrame) {
        return memoryFrames() <= MAX_REWIND_FRAMES && endFrame - plan.chunkFrames() - memoryFrames() >= steadyFromFrame;
    }

    /** How far before a chunk the sound can still bear on its payload, in whole chunks. */
    private int memoryFrames() {
        return (Math.floorDiv(2 * plan.delayFrames() - 1, plan.chunkFrames()) + 2) * plan.chunkFrames();
    }

    private int catchUpAndEncode(long endFrame) {
        for (int back = encoderIsBehind ? memoryFrames() : 0; back > 0; back -= plan.chunkFrames()) {
            encode(endFrame - back);
        }
        return encode(endFrame);
    }

    private int encode(long endFrame) {
        history.read(endFrame - plan.chunkFrames(), chunk, 0, plan.chunkFrames());
        return plan.encoder().encode(chunk, payload);
    }
}
