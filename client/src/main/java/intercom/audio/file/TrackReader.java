package intercom.audio.file;

import intercom.audio.InputChannels;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Reads any track as stereo, in blocks of the caller's size. */
final class TrackReader implements AudioReader {
    private final Input input;
    private final FileTrack track;
    private final Layout layout;
    private final InputChannels sides;

    TrackReader(Input input, FileTrack source, InputChannels sides) {
        this.sides = sides;
        this.input = input;
        int channels = source.layout().channels();
        if (channels > 2) {
            input.notice(channels + " channels mixed down to stereo");
        }
        track = channels > 2 ? new Downmix(source) : source;
        layout = track.layout();
    }

    @Override
    public int sampleRate() {
        return layout.sampleRate();
    }

    @Override
    public int channels() {
        return layout.channels();
    }

    @Override
    public OptionalLong frames() {
        return track.frames();
    }

    @Override
    public int read(short[] stereo, int frames) throws IOException {
        int done = 0;
        for (int count = -1; done < frames && count != 0; done += count) {
            count = track.read(stereo, done * channels(), frames - done);
        }
        if (channels() == 1) {
            for (int frame = done - 1; frame >= 0; frame--) {
                stereo[2 * frame] = stereo[2 * frame + 1] = stereo[frame];
            }
        }
        sides.apply(stereo, done);
        return done == 0 && frames > 0 ? -1 : done;
    }

    @Override
    public List<String> notices() {
        return input.notices();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
