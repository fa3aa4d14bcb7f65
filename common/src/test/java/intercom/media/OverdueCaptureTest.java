package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The talker misses three periods twice a second, and makes them up when it wakes. */
class OverdueCaptureTest {
    private static final int BLOCKS = 3000;

    private static double bufferMs(int missedBlocks, boolean saysSo) {
        MemoryLink out = new MemoryLink();
        MediaEndpoint talker = new MediaEndpoint(MediaSettings.DEFAULT, out);
        MediaEndpoint listener = new MediaEndpoint(MediaSettings.DEFAULT, new MemoryLink());
        out.deliverTo(listener);
        short[] sound = Wire.noise(BLOCK_FRAMES, 1);
        short[] played = new short[sound.length];
        int captured = 0;
        for (int block = 0; block < BLOCKS; block++) {
            boolean awake = block % 187 < 100 || block % 187 >= 100 + missedBlocks;
            for (; awake && captured <= block; captured++) {
                talker.setCaptureOverdue(saysSo && captured < block);
                talker.capture(sound, BLOCK_FRAMES, nanosAt(block));
            }
            listener.play(played, BLOCK_FRAMES, nanosAt(block));
        }
        return listener.sample(nanosAt(BLOCKS)).bufferTargetMs();
    }

    @Test
    void theBufferGrowsForLateSoundButNotForSoundThatTheCardLost() {
        double steadyMs = bufferMs(0, false);
        assertThat(bufferMs(3, false)).isGreaterThan(steadyMs + 7);
        assertThat(bufferMs(3, true)).isCloseTo(steadyMs, within(0.1));
    }
}
