package intercom.audio.internal.device;

import intercom.audio.SoundStage;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * A stage that a card's thread and the pump take turns at. Neither waits: in the moment of a handover the later one skips
 * its block. A fault costs one block too, and never reaches native code.
 */
final class GuardedStage implements SoundStage {
    private final SoundStage stage;
    private final AtomicBoolean busy = new AtomicBoolean();
    private boolean reported;

    GuardedStage(SoundStage stage) {
        this.stage = stage;
    }

    @Override
    public void process(short[] sound, int frames, long nowNanos) {
        if (!busy.compareAndSet(false, true)) {
            return;
        }
        try {
            stage.process(sound, frames, nowNanos);
        } catch (RuntimeException fault) {
            if (!reported) {
                reported = true;
                LoggerFactory.getLogger(GuardedStage.class).error("A block of sound was lost", fault);
            }
        } finally {
            busy.set(false);
        }
    }
}
