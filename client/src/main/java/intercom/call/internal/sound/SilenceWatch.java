package intercom.call.internal.sound;

import intercom.audio.Sound;
import java.util.concurrent.atomic.AtomicLong;

/** Notices when a pipe or a file that stands in for the microphone has given nothing but zeros for a while. */
final class SilenceWatch {

    /** As for a real microphone. */
    private static final int SUSPECT_FRAMES = 4 * Sound.RATE;

    private final AtomicLong zeroFrames = new AtomicLong();

    /** For the microphone's thread. */
    void hear(short[] sound, int frames) {
        for (int i = 0; i < 2 * frames; i++) {
            if (sound[i] != 0) {
                reset();
                return;
            }
        }
        zeroFrames.addAndGet(frames);
    }

    void reset() {
        zeroFrames.set(0);
    }

    boolean isSilent() {
        return zeroFrames.get() > SUSPECT_FRAMES;
    }
}
