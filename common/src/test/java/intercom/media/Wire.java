package intercom.media;

import intercom.media.internal.timeline.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Keeps every packet sent to it, with its time. */
public final class Wire {
    static final int BLOCK_FRAMES = 128;

    public final List<byte[]> packets = new ArrayList<>();
    final List<Long> nanos = new ArrayList<>();
    public final MemoryLink sink = new MemoryLink();

    public Wire() {
        sink.deliverTo((packet, length, nowNanos) -> {
            packets.add(Arrays.copyOf(packet, length));
            nanos.add(nowNanos);
        });
    }

    static long nanosAt(long block) {
        return Time.framesToNanos(block * BLOCK_FRAMES);
    }

    static short[] noise(int frames, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        short[] sound = new short[2 * frames];
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) random.nextInt(-5000, 5000);
        }
        return sound;
    }
}
