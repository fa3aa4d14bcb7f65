package intercom.media;

import intercom.codec.CodecSettings;
import intercom.codec.Decoder;
import intercom.codec.Encoder;
import intercom.media.internal.timeline.Time;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/** Two short calls to oneself over a poor link, which take every path that a real call takes. */
final class Rehearsal {
    /** A small block, as sound cards in a call give. */
    private static final int BLOCK_FRAMES = 128;

    /** Time for the loss to be reported and for repair to begin. */
    private static final int BLOCKS = 450;

    /** Long enough for a pause to begin, and then to end. */
    private static final int SILENT_FROM_BLOCK = 330;

    private static final int SILENT_TO_BLOCK = 440;

    private Rehearsal() {}

    /** Lost packets are asked for in the first call, and rebuilt from parity in the second. */
    static void run(MediaSettings settings) {
        call(settings, Extension.ALL);
        call(settings, Set.of());
        codeWithLongMemory(settings.codec());
    }

    /** A real call takes this up after a clean second, which a poor link never has. */
    private static void codeWithLongMemory(CodecSettings codec) {
        Encoder encoder = new Encoder(codec, Time.FRAMES_PER_SECOND);
        encoder.setLongMemory(true);
        Decoder decoder = new Decoder(codec.framing());
        SplittableRandom random = new SplittableRandom(1);
        short[] chunk = new short[2 * codec.chunkFrames()];
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        for (int played = 0; played < BLOCKS * BLOCK_FRAMES; played += codec.chunkFrames()) {
            fill(chunk, played, random);
            decoder.decode(payload, encoder.encode(chunk, payload), chunk);
        }
    }

    private static void fill(short[] sound, int fromFrame, SplittableRandom random) {
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) (4000 * Math.sin(0.02 * (2 * fromFrame + i)) + random.nextInt(400));
        }
    }

    private static void call(MediaSettings settings, Set<Extension> agreed) {
        MemoryLink loop = new MemoryLink();
        ImpairedLink link = new ImpairedLink(Impairment.NONE.withLossPercent(3).withJitterMs(10), loop);
        MediaEndpoint end = new MediaEndpoint(settings, link, () -> 0, null, agreed);
        loop.deliverTo(end);
        SplittableRandom random = new SplittableRandom(1);
        short[] block = new short[2 * BLOCK_FRAMES];
        for (int played = 0; played < BLOCKS * BLOCK_FRAMES; played += BLOCK_FRAMES) {
            long nowNanos = Time.framesToNanos(played);
            boolean silent = played >= SILENT_FROM_BLOCK * BLOCK_FRAMES && played < SILENT_TO_BLOCK * BLOCK_FRAMES;
            if (silent) {
                Arrays.fill(block, (short) 0);
            } else {
                fill(block, played, random);
            }
            end.capture(block, BLOCK_FRAMES, nowNanos);
            link.pump(nowNanos);
            end.play(block, BLOCK_FRAMES, nowNanos);
        }
        end.sample(0);
    }
}
