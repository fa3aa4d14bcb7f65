package intercom.audio.file;

import intercom.audio.ChannelChoice;
import intercom.audio.InputChannels;
import java.io.IOException;
import java.util.OptionalLong;

/** One or two of a track's channels as stereo. */
final class ChosenChannels implements FileTrack {
    private static final int BLOCK_FRAMES = 1024;

    private final FileTrack track;
    private final ChannelChoice chosen;
    private final short[] block;

    private ChosenChannels(FileTrack track, ChannelChoice chosen) {
        this.track = track;
        this.chosen = chosen;
        block = new short[BLOCK_FRAMES * track.layout().channels()];
    }

    /** Left and right are the first two channels of whatever is chosen, and so of the file if nothing is. */
    static FileTrack of(Input input, FileTrack track, ChannelChoice chosen, InputChannels sides) throws IOException {
        int channels = track.layout().channels();
        if (chosen.highest() > channels) {
            throw input.refusal("has no channel " + chosen.highest() + ", only " + channels);
        }
        int left = 1 + chosen.indexOf(0, channels);
        int right = 1 + chosen.indexOf(1, channels);
        return switch (sides) {
            case LEFT -> new ChosenChannels(track, new ChannelChoice(left, left));
            case RIGHT -> new ChosenChannels(track, new ChannelChoice(right, right));
            case STEREO, MIX -> chosen.isUsual() ? track : new ChosenChannels(track, chosen);
        };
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
        chosen.pick(block, track.layout().channels(), count, stereo, offset);
        return count;
    }
}
