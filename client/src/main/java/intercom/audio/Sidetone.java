package intercom.audio;

import intercom.audio.internal.device.ClockBridge;
import org.jspecify.annotations.Nullable;

/** Lets the user hear their own microphone, as soon as the two devices allow. While it is off it does no work. */
final class Sidetone {
    private final Gain level = new Gain();
    private final short[] block = Sound.newBlock();
    private volatile @Nullable ClockBridge bridge;

    /** For one thread. It starts afresh each time, so that nothing said earlier is played. */
    void setOn(boolean on) {
        if (on != (bridge != null)) {
            bridge = on ? new ClockBridge() : null;
        }
    }

    void setLevel(double gain) {
        level.set(gain);
    }

    /** For the microphone's thread. */
    void take(short[] sound, int frames, long nowNanos) {
        ClockBridge present = bridge;
        if (present != null) {
            present.write(sound, frames, nowNanos);
        }
    }

    /** For the loudspeaker's thread. */
    void addTo(short[] sound, int frames, long nowNanos) {
        ClockBridge present = bridge;
        if (present != null) {
            present.read(block, frames, nowNanos);
            level.process(block, frames, nowNanos);
            Sound.mix(block, sound, frames);
        }
    }
}
