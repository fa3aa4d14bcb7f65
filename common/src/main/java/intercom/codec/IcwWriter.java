package intercom.codec;

import intercom.codec.internal.icw.IcwBlock;
import intercom.codec.internal.icw.IcwSegment;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Codes sound of any length into an .icw file, in constant memory. The file is whole only after {@link #finish}. */
public final class IcwWriter {
    /** No more tasks than this are with the executor at once. */
    public static final int MAX_TASKS = 4;

    private final OutputStream out;
    private final Executor executor;
    private final int delayFrames;
    private final Supplier<IcwSegment> newSegment;
    private final Queue<CompletableFuture<IcwSegment>> coding = new ArrayDeque<>();
    private IcwSegment filling;

    /**
     * Starts a file, whose bytes do not depend on the executor.
     *
     * @param channels 1 if the sound is mono, copied to both sides; otherwise 2
     * @param executor codes parts of the sound side by side; {@code Runnable::run} will do
     */
    public IcwWriter(OutputStream out, CodecSettings settings, int sampleRate, int channels, Executor executor) {
        this(out, settings, sampleRate, channels, executor, Effort.FULL);
    }

    /** Likewise, and with less {@code effort} it is quicker and sounds worse. */
    public IcwWriter(
            OutputStream out, CodecSettings settings, int sampleRate, int channels, Executor executor, Effort effort) {
        if (!IcwBlock.isValidFormat(sampleRate, channels)) {
            throw new IllegalArgumentException("an .icw file holds 1 or 2 channels at up to " + IcwBlock.MAX_SAMPLE_RATE
                    + " Hz, not " + channels + " at " + sampleRate + " Hz");
        }
        this.out = out;
        this.executor = executor;
        delayFrames = settings.overlapDelayFrames();
        newSegment = () -> new IcwSegment(settings, effort, sampleRate, channels);
        filling = newSegment.get();
    }

    /** Adds frames of interleaved stereo. */
    public void write(short[] stereo, int frames) throws IOException {
        for (int done = 0; done < frames; ) {
            done += filling.add(stereo, done, frames - done);
            if (filling.isFull()) {
                IcwSegment full = filling;
                filling = coding.size() < MAX_TASKS ? newSegment.get() : writeOldest();
                filling.follow(full);
                coding.add(CompletableFuture.supplyAsync(full::encode, executor));
            }
        }
    }

    /** Pushes the end of the sound through the transform's delay and flushes the stream, which stays open. */
    public void finish() throws IOException {
        write(new short[2 * delayFrames], delayFrames);
        filling.encode();
        while (!coding.isEmpty()) {
            writeOldest();
        }
        filling.bytes.writeTo(out);
        out.flush();
    }

    private IcwSegment writeOldest() throws IOException {
        IcwSegment segment = coding.remove().join();
        segment.bytes.writeTo(out);
        return segment;
    }
}
