package intercom.media.internal.send;

import intercom.codec.Encoder;
import intercom.codec.Framing;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.send.SendPlanner.Plan;
import intercom.media.internal.send.SendPlanner.Silence;
import intercom.media.internal.timeline.RecentSound;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Padding;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts captured sound into chunks and encodes them as the current plan says. Belongs to the capture thread.
 *
 * <p>Senders that share a {@link CodedBlock} cut the sound at the same places. Any of them may send what another has coded, and
 * later go on by itself. With a long memory, it can change over only where the new encoder restarts.
 */
public final class Sender {
    /** The receiver builds a decoder for each framing, and refuses to do so much more often than this. */
    private static final int MIN_EPOCH_FRAMES = Time.frames(40);

    /** A new encoder starts abruptly, which smears noise over a chunk, so it starts a chunk and this much before the sound that is needed from it. */
    private static final int RUN_UP_FRAMES = 128;

    /** Bounds the burst of encoding and of packets at a change of framing. */
    private static final int MAX_REWIND_FRAMES = 4 * Framing.MAX_CHUNK_FRAMES;

    /** About 50 chunks, so that one slow chunk does not show in the delay that is reported. */
    private static final double SMOOTHING = 0.02;

    /** A pause is repeated this often. That keeps the receiver's clock and buffer in step, for about 10 kbit/s. */
    private static final int PAUSE_MARK_FRAMES = Framing.MAX_CHUNK_FRAMES;

    private static final short[] SILENCE = new short[2 * Framing.MAX_CHUNK_FRAMES];

    private final Supplier<Plan> plans;
    private final Packetizer packetizer;
    private final Counters counters;
    private final LongSupplier stopwatch;
    private final @Nullable CodedBlock shared;
    private final RecentSound history = new RecentSound(MAX_REWIND_FRAMES + Framing.MAX_CHUNK_FRAMES);
    private final SoundVariant variant = new SoundVariant();
    private final EffortGovernor governor = new EffortGovernor();
    private final SilenceGate gate = new SilenceGate();
    private final SplittableRandom noise = new SplittableRandom(1);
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

    private long silentFrames;
    private long nextMarkFrame;
    private int marks;
    private boolean paused;
    private volatile long silentAtNanos = Time.NEVER;

    // Of the last payload that was sent.
    private @Nullable Encoder lastEncoder;
    private long lastEndFrame;

    private boolean encoderIsBehind;
    private boolean finished;
    private boolean overdue;
    private long nextVariant;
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
            variant.follow(nextVariant, capturedFrames + sharedOffset, sentFrames + sharedOffset - MAX_REWIND_FRAMES);
        }
        cut(sound, frames, clockOffset);
    }

    public void setOverdue(boolean overdue) {
        this.overdue = overdue;
    }

    public void setVariant(long next) {
        nextVariant = next;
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

    /** When a chunk was last found silent; any thread may ask. */
    public long silentAtNanos() {
        return silentAtNanos;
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
        sendOrLeaveOut(clockOffset);
        boolean inStep = shared == null || (capturedFrames + sharedOffset) % wanted.chunkFrames() == 0;
        if (!sameEncoder && inStep && sentFrames - epochStartFrame >= MIN_EPOCH_FRAMES) {
            switchEncoder(wanted, clockOffset);
        }
    }

    /**
     * A pause begins once the codec holds nothing but zeros, so neither end's coder misses the chunks left out. Its first
     * chunks are all sent, lest the news be lost, and the chunk that ends it is untimed, which tells it from those after.
     */
    private void sendOrLeaveOut(long clockOffset) {
        boolean wasPaused = paused;
        silentFrames = zeroIfSilent(clockOffset) ? silentFrames + plan.chunkFrames() : 0;
        paused = plan.silence() == Silence.PAUSED && silentFrames > memoryFrames() && (wasPaused || !overdue);
        if (!paused) {
            send(capturedFrames, wasPaused || overdue ? Header.UNTIMED : 0, clockOffset);
        } else if (!overdue
                && (!wasPaused
                        || silentFrames <= memoryFrames() + PAUSE_MARK_FRAMES
                        || capturedFrames >= nextMarkFrame)) {
            // An even beat would always meet the same place in the sound card's blocks, and misjudge their bursts.
            nextMarkFrame = capturedFrames + PAUSE_MARK_FRAMES + (marks++ & 1);
            send(capturedFrames, Header.LAST, clockOffset);
        } else {
            noteSent();
        }
    }

    /** Replaces a silent chunk as the plan says, and returns whether it is now zeros. */
    private boolean zeroIfSilent(long clockOffset) {
        int frames = plan.chunkFrames();
        boolean exact = plan.targetKbps() == 0;
        history.read(capturedFrames - frames, chunk, 0, frames);
        boolean silent = gate.isSilent(chunk, frames, exact);
        counters.add(Count.SENT_FRAMES, frames);
        if (plan.silence() == Silence.MASKED && !exact && gate.isQuiet()) {
            for (int i = 0; i < 2 * frames; i++) {
                chunk[i] += (short) (noise.nextBoolean() ? 1 : -1);
            }
            history.write(capturedFrames - frames, chunk, 0, frames);
        }
        if (!silent || plan.silence().isHidden()) {
            return false;
        }
        history.write(capturedFrames - frames, SILENCE, 0, frames);
        counters.add(Count.SENT_SILENT_FRAMES, frames);
        silentAtNanos = clockOffset + stopwatch.getAsLong();
        return true;
    }

    /**
     * The old encoder's output ends its delay short of the present. The new one takes over from there, by first
     * encoding the recent past, so the two meet on one timeline.
     */
    private void switchEncoder(Plan wanted, long clockOffset) {
        int rewindFrames = Math.min(plan.delayFrames() + RUN_UP_FRAMES + wanted.chunkFrames(), MAX_REWIND_FRAMES);
        adopt(wanted);
        packetizer.nextEpoch();
        epochStartFrame = sentFrames;
        steadyFromFrame = Math.max(steadyFromFrame, capturedFrames);
        encoderIsBehind = false;
        for (int back = (rewindFrames - 1) / plan.chunkFrames(); back >= 0; back--) {
            send(
                    capturedFrames - (long) back * plan.chunkFrames(),
                    (back > 0 ? Header.UNTIMED : 0) | (paused ? Header.LAST : 0),
                    clockOffset);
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
        long sound = variant.since(endFrame + sharedOffset - plan.chunkFrames() - memoryFrames());
        Encoder followed = endFrame - plan.chunkFrames() == lastEndFrame ? lastEncoder : null;
        CodedBlock.Coded reused =
                block == null ? null : block.reuse(plan, followed, sound, endFrame + sharedOffset, payload);
        int length = reused == null ? catchUpAndEncode(endFrame) : reused.length;
        long endNanos = stopwatch.getAsLong();
        long encodeNanos = reused == null ? endNanos - startNanos : reused.encodeNanos;
        encoderIsBehind = reused != null;
        lastEncoder = reused == null ? plan.encoder() : reused.encoder();
        lastEndFrame = endFrame;
        governor.note(plan.chunkFrames(), encodeNanos);
        if (block != null && reused == null) {
            block.keep(plan, sound, endFrame + sharedOffset, payload, length, encodeNanos);
        }
        packetizer.send(
                payload, Padding.add(payload, length, plan.paddedBytes()), endFrame, flags, clockOffset + endNanos);
        encodeMs += SMOOTHING * (Time.millis(encodeNanos) - encodeMs);
        noteSent();
    }

    private void noteSent() {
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
        if (encoderIsBehind && plan.longMemory()) {
            plan.encoder().restart();
        }
        return encode(endFrame);
    }

    private int encode(long endFrame) {
        history.read(endFrame - plan.chunkFrames(), chunk, 0, plan.chunkFrames());
        plan.encoder().setEvenSizes(plan.silence().isHidden());
        plan.encoder().setLongMemory(plan.longMemory());
        plan.encoder().setEffort(governor.effort());
        return plan.encoder().encode(chunk, payload);
    }
}
