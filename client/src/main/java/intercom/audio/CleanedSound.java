package intercom.audio;

import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.internal.voice.VoiceFilter;
import intercom.audio.internal.voice.VoiceFilter.Features;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A microphone's recording as a call would send it: through the same code, in a card's blocks, and at 48 kHz.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class CleanedSound implements AudioReader {
    /** What a call gets from PulseAudio by default. */
    private static final int CARD_FRAMES = 240;

    private final AudioReader heard;
    private final @Nullable AudioReader played;
    private final VoiceFilter filter;
    private final short[] block = new short[2 * CARD_FRAMES];
    private final short[] playedBlock = new short[2 * CARD_FRAMES];
    private final boolean seeksEcho;
    private boolean foundEcho;
    private int start;
    private int end;

    /**
     * Closing this closes both readers.
     *
     * @param played what the loudspeaker was given from the same moment on, if anything
     * @param settings of which echo cancellation, noise suppression and automatic gain count
     */
    public CleanedSound(AudioReader heard, @Nullable AudioReader played, SoundSettings settings) {
        this.heard = AudioFile.resampled(heard, Sound.RATE);
        this.played = played == null ? null : AudioFile.resampled(played, Sound.RATE);
        seeksEcho = played != null && settings.echoCancel();
        filter = new VoiceFilter(new Features(seeksEcho, settings.noiseSuppression(), settings.autoGain()));
    }

    @Override
    public int sampleRate() {
        return Sound.RATE;
    }

    @Override
    public int channels() {
        return heard.channels();
    }

    @Override
    public OptionalLong frames() {
        return heard.frames();
    }

    @Override
    public int read(short[] stereo, int frames) throws IOException {
        int done = 0;
        while (done < frames && (start < end || cleanNextBlock())) {
            int count = Math.min(frames - done, end - start);
            System.arraycopy(block, 2 * start, stereo, 2 * done, 2 * count);
            start += count;
            done += count;
        }
        return done == 0 && frames > 0 ? -1 : done;
    }

    private boolean cleanNextBlock() throws IOException {
        start = 0;
        end = Math.max(0, heard.read(block, CARD_FRAMES));
        if (played != null) {
            int count = Math.max(0, played.read(playedBlock, end));
            Arrays.fill(playedBlock, 2 * count, 2 * end, (short) 0);
            filter.expectEchoOf(playedBlock, end);
        }
        filter.process(block, end, 0);
        foundEcho |= filter.hasEcho();
        return end > 0;
    }

    /** Those of both readers, and at the end one if no echo was found. */
    @Override
    public List<String> notices() {
        List<String> all = new ArrayList<>(heard.notices());
        if (played != null) {
            all.addAll(played.notices());
        }
        if (seeksEcho && !foundEcho) {
            all.add("No echo of the played sound was found. One is sought from 0 to 0.6 s after its cause.");
        }
        return all;
    }

    @Override
    public void close() throws IOException {
        try (played) {
            heard.close();
        }
    }
}
