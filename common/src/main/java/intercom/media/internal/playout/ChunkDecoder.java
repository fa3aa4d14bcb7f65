package intercom.media.internal.playout;

import intercom.codec.Framing;
import intercom.media.internal.buffer.Epoch;
import intercom.media.internal.buffer.JitterBuffer;
import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.ReceivedChunk;
import intercom.media.internal.measure.DelayMeter;
import intercom.media.internal.tape.Tape;
import intercom.media.internal.wire.Header;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Turns the jitter buffer's chunks into one unbroken sound on the tape, across losses and changes of framing. */
final class ChunkDecoder {
    /** A longer gap or backlog is stepped over, since working through it would make the sound card wait. */
    private static final int MAX_CATCH_UP_FRAMES = 3 * Framing.MAX_CHUNK_FRAMES;

    /** The end of a long gap is concealed after all, so that the decoder forgets the sound from before it. */
    private static final int RUN_UP_FRAMES = Framing.MAX_CHUNK_FRAMES;

    private static final long NO_PAUSE = Long.MAX_VALUE;

    private final JitterBuffer buffer;
    private final Tape tape;
    private final DelayMeter delays;
    private final LongSupplier stopwatch;
    private final ReceivedChunk chunk = new ReceivedChunk();
    private final short[] sound = new short[2 * Framing.MAX_CHUNK_FRAMES];
    private short[] guess = new short[8 * Framing.MAX_CHUNK_FRAMES];
    private volatile @Nullable Epoch current;

    /** Both in the sender's frames: how far the decoder has been fed, and from where on its output can be trusted. */
    private long fedUpTo;

    private long trustedFrom;

    /** Where the pause that the tape ends in began. */
    private long pausedFrom = NO_PAUSE;

    ChunkDecoder(JitterBuffer buffer, Tape tape, DelayMeter delays, LongSupplier stopwatch) {
        this.buffer = buffer;
        this.tape = tape;
        this.delays = delays;
        this.stopwatch = stopwatch;
    }

    /** Extends the tape to {@code position}, or as far as there are chunks. A chunk that is passed by is concealed. */
    void decodeUpTo(long position) {
        while (tape.end() < position) {
            Packet first = buffer.peek();
            Epoch epoch = first == null ? null : first.epoch;
            if (first == null || epoch == null) {
                return;
            }
            advance(first, epoch, position);
        }
    }

    /** The epoch being played; may be asked from any thread. */
    @Nullable
    Epoch epoch() {
        return current;
    }

    boolean isPaused() {
        return pausedFrom != NO_PAUSE;
    }

    /** From here on the peer is silent, as far as is known; beyond any position while it is not. */
    long pausedFrom() {
        return pausedFrom;
    }

    private void advance(Packet first, Epoch epoch, long position) {
        long start = first.endFrame - epoch.chunkFrames;
        long gapFrames = start - fedUpTo;
        if (first.endFrame < position - MAX_CATCH_UP_FRAMES || (epoch == current && gapFrames < 0)) {
            buffer.take(first, chunk);
            pausedFrom = chunk.last ? pausedFrom : NO_PAUSE;
        } else if (epoch != current || gapFrames % epoch.chunkFrames != 0) {
            restart(epoch, start);
        } else if (isPaused() && gapFrames > lostFrames(first, epoch)) {
            fedUpTo = start - lostFrames(first, epoch);
            tape.fillGapUpTo(fedUpTo - epoch.delayFrames);
        } else if (gapFrames > MAX_CATCH_UP_FRAMES) {
            restart(epoch, start - RUN_UP_FRAMES);
        } else if (gapFrames > 0) {
            conceal(epoch);
        } else {
            decode(first, epoch);
        }
    }

    /** How much of the gap after a pause was sound. None was if this chunk goes on with the pause or is the one to end it. */
    private long lostFrames(Packet first, Epoch epoch) {
        boolean followsSilence = Header.has(first.bytes, Header.LAST | Header.UNTIMED);
        return followsSilence ? 0 : buffer.missingBefore(first) * epoch.chunkFrames;
    }

    /** A decoder's output before the input of its first chunk is only the transform's run-in. */
    private void restart(Epoch epoch, long start) {
        current = epoch;
        fedUpTo = start;
        trustedFrom = start;
        tape.blendNext();
    }

    private void decode(Packet first, Epoch epoch) {
        buffer.take(first, chunk);
        long startNanos = stopwatch.getAsLong();
        if (!epoch.decode(chunk.payload, chunk.length, sound)) {
            conceal(epoch);
            return;
        }
        if (chunk.timed) {
            delays.onDecoded(chunk, epoch, stopwatch.getAsLong() - startNanos);
        }
        pausedFrom = chunk.isPause() ? Math.min(pausedFrom, fedUpTo - epoch.delayFrames) : NO_PAUSE;
        record(epoch, false);
        if (chunk.last) {
            tape.close();
        }
    }

    private void conceal(Epoch epoch) {
        if (guess.length < 2 * epoch.latencyFrames()) {
            guess = new short[2 * epoch.latencyFrames()];
        }
        tape.read(fedUpTo - epoch.delayFrames, guess, epoch.latencyFrames());
        epoch.decoder.conceal(guess, sound);
        pausedFrom = NO_PAUSE;
        record(epoch, true);
        tape.blendNext();
    }

    private void record(Epoch epoch, boolean concealed) {
        long position = fedUpTo - epoch.delayFrames;
        fedUpTo += epoch.chunkFrames;
        long skipped = Math.max(0, Math.max(trustedFrom, tape.end()) - position);
        if (skipped < epoch.chunkFrames) {
            tape.append(position + skipped, sound, (int) skipped, epoch.chunkFrames - (int) skipped, concealed);
        }
    }
}
