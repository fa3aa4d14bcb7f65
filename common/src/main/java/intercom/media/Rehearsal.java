package intercom.media;

import intercom.media.internal.timeline.Time;
import java.util.SplittableRandom;

/** A second or two of a call to oneself over a poor link, which takes every path that a real call takes. */
final class Rehearsal {
    /** A small block, as sound cards in a call give. */
    private static final int BLOCK_FRAMES = 128;

    /** Two seconds: time for the loss to be reported and for parity to begin. */
    private static final int BLOCKS = 750;

    private Rehearsal() {}

    static void run(MediaSettings settings) {
        MemoryLink loop = new MemoryLink();
        ImpairedLink link = new ImpairedLink(Impairment.NONE.withLossPercent(3).withJitterMs(10), loop);
        MediaEndpoint end = new MediaEndpoint(settings, link, () -> 0, null, Extension.ALL);
        loop.deliverTo(end);
        SplittableRandom random = new SplittableRandom(1);
        short[] block = new short[2 * BLOCK_FRAMES];
        for (int played = 0; played < BLOCKS * BLOCK_FRAMES; played += BLOCK_FRAMES) {
            long nowNanos = Time.framesToNanos(played);
            for (int i = 0; i < block.length; i++) {
                block[i] = (short) (4000 * Math.sin(0.02 * (2 * played + i)) + random.nextInt(400));
            }
            end.capture(block, BLOCK_FRAMES, nowNanos);
            link.pump(nowNanos);
            end.play(block, BLOCK_FRAMES, nowNanos);
        }
        end.sample(0);
    }
}
