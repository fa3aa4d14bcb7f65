package intercom.audio.internal.jack;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.internal.Pcm16;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;

/** What happens in each of JACK's periods: its ports of floats pass through our two stages. */
final class JackPeriods implements ProcessCallback {
    private static final float FULL_SCALE = 32_768;

    /** Longer than any period; with no call in this time, none is coming. */
    private static final long RETIRE_PATIENCE_MS = 300;

    private final long getBuffer;
    private final IntSupplier serverFrames;
    private final MissedPeriods missed = new MissedPeriods();
    private final GapBridge bridge = new GapBridge();
    private final long[] inputs;
    private final long[] outputs;
    private final short[] block = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final CountDownLatch retired = new CountDownLatch(1);
    private boolean bridging;
    private volatile boolean working;
    private volatile boolean retiring;
    private volatile boolean freewheeling;
    private volatile SoundStage capture = SoundStage.NOTHING;
    private volatile SoundStage play = SoundStage.NOTHING;

    /** Takes the addresses of {@code jack_port_get_buffer} and of the ports, and the server's count of frames. */
    JackPeriods(long getBuffer, long[] inputs, long[] outputs, IntSupplier serverFrames) {
        this.serverFrames = serverFrames;
        this.getBuffer = getBuffer;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    void drive(Direction direction, SoundStage stage) {
        if (direction == Direction.INPUT) {
            capture = stage;
        } else {
            play = stage;
        }
    }

    /** While the server renders as fast as it can, as for an export, its periods are no clock and the call stays out of them. */
    void setFreewheeling(boolean on) {
        freewheeling = on;
    }

    boolean isFreewheeling() {
        return freewheeling;
    }

    /** For the stages, on JACK's thread. */
    boolean isBridgingGap() {
        return bridging;
    }

    @Override
    public int invoke(int frames, long argument) {
        working = true;
        if (retiring) {
            retired.countDown();
        } else if (freewheeling) {
            for (long output : outputs) {
                MemoryUtil.memSet(buffer(output, frames, 0), 0, (long) frames * Float.BYTES);
            }
        } else {
            int periodStart = serverFrames.getAsInt();
            if (!missed.hasServed(periodStart)) {
                process(frames, missed.framesBefore(periodStart, frames));
            }
        }
        working = false;
        return 0;
    }

    /**
     * JACK ends its thread by cancelling it, which corrupts Java if that thread is waiting in our code. So this makes
     * the callback do nothing, and returns whether that is sure.
     */
    boolean retire() {
        retiring = true;
        try {
            return retired.await(RETIRE_PATIENCE_MS, TimeUnit.MILLISECONDS) || !working;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void process(int frames, int missedFrames) {
        for (int done = 0; done < frames; done += Sound.MAX_BLOCK_FRAMES) {
            int count = Math.min(frames - done, Sound.MAX_BLOCK_FRAMES);
            for (int channel = 0; channel < 2; channel++) {
                read(buffer(inputs[channel], frames, done), channel, count);
            }
            if (done == 0 && missedFrames > 0) {
                // Periods that went by without us go by in the call too, or the delay would jump by as much.
                bridging = true;
                exchange(bridge.across(missedFrames, block, count), missedFrames);
                bridging = false;
            }
            bridge.remember(block, count);
            exchange(block, count);
            for (int channel = 0; channel < 2; channel++) {
                write(buffer(outputs[channel], frames, done), channel, count);
            }
        }
    }

    /** Takes captured sound and leaves sound to play. Capture comes first, so that its packets travel while we decode. */
    private void exchange(short[] sound, int frames) {
        capture.process(sound, frames, System.nanoTime());
        Arrays.fill(sound, 0, 2 * frames, (short) 0);
        play.process(sound, frames, System.nanoTime());
    }

    private long buffer(long port, int frames, int fromFrame) {
        return JNI.invokePP(port, frames, getBuffer) + (long) fromFrame * Float.BYTES;
    }

    private void read(long buffer, int channel, int frames) {
        for (int i = 0; i < frames; i++) {
            block[2 * i + channel] = Pcm16.round(MemoryUtil.memGetFloat(buffer + (long) i * Float.BYTES) * FULL_SCALE);
        }
    }

    private void write(long buffer, int channel, int frames) {
        for (int i = 0; i < frames; i++) {
            MemoryUtil.memPutFloat(buffer + (long) i * Float.BYTES, block[2 * i + channel] / FULL_SCALE);
        }
    }
}
