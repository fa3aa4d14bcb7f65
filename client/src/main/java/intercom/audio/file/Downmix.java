package intercom.audio.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalLong;

/** A track of more than two channels as stereo. Every channel is heard, and the mix cannot clip. */
final class Downmix implements FileTrack {
    private static final int BLOCK_FRAMES = 1024;

    /** The side of each of WAV's loudspeakers, in the order of their bits: left, right or centre. */
    private static final String SIDES = "LRCCLRLRCLRCLCRLCR";

    /** The usual loudspeakers for 3 to 8 channels. */
    private static final int[] USUAL_MASKS = {0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

    private static final int FRONT_SPEAKERS = 2;

    private final FileTrack track;
    private final int channels;
    private final short[] block;

    /** For each side, each channel's gain. */
    private final double[][] gains;

    Downmix(FileTrack track) {
        this.track = track;
        channels = track.layout().channels();
        block = new short[BLOCK_FRAMES * channels];
        gains = gains(track.layout());
    }

    @Override
    public Layout layout() {
        return new Layout(track.layout().sampleRate(), 2, 0);
    }

    @Override
    public OptionalLong frames() {
        return track.frames();
    }

    @Override
    public int read(short[] stereo, int offset, int frames) throws IOException {
        int count = track.read(block, 0, Math.min(frames, BLOCK_FRAMES));
        for (int i = 0; i < 2 * count; i++) {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += gains[i % 2][channel] * block[i / 2 * channels + channel];
            }
            stereo[offset + i] = (short) Math.round(sum);
        }
        return count;
    }

    private static double[][] gains(Layout layout) {
        int channels = layout.channels();
        int mask = layout.speakerMask() == 0 && channels - 3 < USUAL_MASKS.length
                ? USUAL_MASKS[channels - 3]
                : layout.speakerMask();
        double[][] gains = new double[2][channels];
        for (int channel = 0; channel < channels; channel++, mask &= mask - 1) {
            int speaker = Integer.numberOfTrailingZeros(mask);
            char side = speaker < SIDES.length() ? SIDES.charAt(speaker) : SIDES.charAt(channel % 2);
            double gain = speaker < FRONT_SPEAKERS ? 1 : Math.sqrt(0.5);
            gains[0][channel] = side == 'R' ? 0 : gain;
            gains[1][channel] = side == 'L' ? 0 : gain;
        }
        double loudest =
                Math.max(Arrays.stream(gains[0]).sum(), Arrays.stream(gains[1]).sum());
        for (double[] side : gains) {
            Arrays.setAll(side, channel -> side[channel] / loudest);
        }
        return gains;
    }
}
