package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import intercom.audio.SoundStage;
import java.nio.ShortBuffer;

/** Puts stereo sound on the chosen outputs of a device. One output gets the mean of both sides. */
public final class Placement {
    private Placement() {}

    /** Writes frames of so many channels from the start of {@code out}, with silence in the other channels. */
    public static void place(ChannelChoice chosen, short[] stereo, int frames, int channels, ShortBuffer out) {
        int left = chosen.indexOf(0, channels);
        int right = chosen.indexOf(1, channels);
        for (int frame = 0; frame < frames; frame++) {
            for (int channel = 0; channel < channels; channel++) {
                int sum = (channel == left ? stereo[2 * frame] : 0) + (channel == right ? stereo[2 * frame + 1] : 0);
                out.put(frame * channels + channel, (short) (left == right ? sum / 2 : sum));
            }
        }
    }

    /** For a sound server that adds both sides into one output. */
    public static SoundStage halved(SoundStage stage) {
        return (sound, frames, nowNanos) -> {
            stage.process(sound, frames, nowNanos);
            for (int i = 0; i < 2 * frames; i++) {
                sound[i] = (short) (sound[i] / 2);
            }
        };
    }
}
