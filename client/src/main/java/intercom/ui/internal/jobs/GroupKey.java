package intercom.ui.internal.jobs;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.ui.internal.kit.Held;
import intercom.ui.internal.model.PhoneModel;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The talk key of a room, a call or a monitor. It talks from the press on; a tap latches it, and the next press ends that. */
final class GroupKey implements Held {
    private static final long TAP_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final PhoneModel model;
    private final long id;
    private boolean down;
    private long pressedNanos;
    /** The latch as it was last asked for, until the phone shows that. */
    private @Nullable Boolean asked;

    private int unanswered;

    GroupKey(PhoneModel model, long id) {
        this.model = model;
        this.id = id;
    }

    @Override
    public void press() {
        if (!down) {
            down = true;
            pressedNanos = System.nanoTime();
            model.ask(new Command.Hold(new Which.One(id), true));
        }
    }

    @Override
    public void release() {
        if (down && isLatched()) {
            latch(false);
        } else if (down && System.nanoTime() - pressedNanos < TAP_NANOS) {
            latch(true);
        }
        cancel();
    }

    @Override
    public void cancel() {
        if (down) {
            down = false;
            // Not asked, as a group that has gone meanwhile is no news.
            model.phone().control().send(new Command.Hold(new Which.One(id), false));
        }
    }

    @Override
    public boolean latches() {
        return true;
    }

    private boolean isLatched() {
        return asked != null
                ? asked
                : !model.groups(group -> group.id() == id && group.key().latched())
                        .isEmpty();
    }

    private void latch(boolean on) {
        asked = on;
        unanswered++;
        model.ask(new Command.Talk(new Which.One(id), on), result -> {
            unanswered--;
            asked = unanswered > 0 ? asked : null;
        });
    }
}
