package intercom.audio.file;

import intercom.audio.Resampler;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** A reader's sound at another rate, with its timing and duration kept. */
final class ResampledReader implements AudioReader {
    private static final int BLOCK_FRAMES = 1024;

    private final AudioReader source;
    private final int sampleRate;
    private final Resampler resampler;
    private final short[] in;
    private final short[] out;
    private int outStart;
    private int outEnd;
    private long sourceFrames;
    private long framesMade;

    ResampledReader(AudioReader source, int sampleRate) {
        this.source = source;
        this.sampleRate = sampleRate;
        resampler = new Resampler(source.sampleRate(), sampleRate);
        int inFrames = Math.max(1, (int) (BLOCK_FRAMES * Math.min(1, (double) source.sampleRate() / sampleRate)));
        in = new short[2 * inFrames];
        out = new short[2 * resampler.maxOutputFrames(inFrames)];
    }

    @Override
    public int sampleRate() {
        return sampleRate;
    }

    @Override
    public int channels() {
        return source.channels();
    }

    @Override
    public OptionalLong frames() {
        return source.frames().stream().map(this::converted).findAny();
    }

    @Override
    public int read(short[] stereo, int frames) throws IOException {
        int done = 0;
        while (done < frames && (outStart < outEnd || refill(frames - done))) {
            int count = Math.min(frames - done, outEnd - outStart);
            System.arraycopy(out, 2 * outStart, stereo, 2 * done, 2 * count);
            outStart += count;
            done += count;
        }
        return done == 0 && frames > 0 ? -1 : done;
    }

    @Override
    public List<String> notices() {
        return source.notices();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Asks for no more than is wanted, since a live source takes its time over each frame. */
    private boolean refill(int wantedFrames) throws IOException {
        long needed = 1 + (long) wantedFrames * source.sampleRate() / sampleRate;
        int count = source.read(in, (int) Math.min(needed, in.length / 2));
        if (count >= 0) {
            sourceFrames += count;
        } else if (framesMade < converted(sourceFrames)) {
            // Silence pushes out what the filter holds back.
            Arrays.fill(in, (short) 0);
            count = in.length / 2;
        } else {
            return false;
        }
        outStart = 0;
        outEnd = (int) Math.min(resampler.process(in, count, out), converted(sourceFrames) - framesMade);
        framesMade += outEnd;
        return true;
    }

    private long converted(long frames) {
        return Math.round((double) frames * sampleRate / source.sampleRate());
    }
}
