package intercom.audio.internal.voice;

import intercom.audio.Sound;
import intercom.audio.internal.voice.VoiceFilter.Features;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs a filter on a made-up echo, so that its code is loaded and compiled before a real one comes. */
public final class FilterWarmUp {
    private static final int FRAMES = 240;
    private static final int BLOCKS = 120;
    private static final AtomicBoolean DONE = new AtomicBoolean();

    private FilterWarmUp() {}

    public static void once() {
        if (DONE.getAndSet(true)) {
            return;
        }
        VoiceFilter filter = new VoiceFilter(new Features(true, true, true));
        Random random = new Random(1);
        short[] sound = Sound.newBlock();
        for (int block = 0; block < BLOCKS; block++) {
            // What was played is heard a block later, and in the end at another volume.
            filter.process(sound, FRAMES, 0);
            for (int i = 0; i < 2 * FRAMES; i++) {
                sound[i] = (short) random.nextInt(-4000, 4000);
            }
            filter.expectEchoOf(sound, FRAMES);
            for (int i = 0; i < 2 * FRAMES && block > BLOCKS * 3 / 4; i++) {
                sound[i] = (short) (sound[i] / 4);
            }
        }
    }
}
