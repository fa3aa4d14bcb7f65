package intercom.audio.internal.device;

import intercom.audio.DeviceMemory;
import intercom.audio.Direction;
import java.util.function.LongSupplier;

/** Sizes whichever device is opened, beginning where that device last ran cleanly, and notes each size that does. */
final class SizeKeeper implements Backend.Sizer {
    private final Direction direction;
    private final DeviceMemory memory;
    private final LongSupplier clock;
    private String device = "";
    private LineSize size = new LineSize(Ladder.fixed(0), 0, 0);

    SizeKeeper(Direction direction, DeviceMemory memory, LongSupplier clock) {
        this.direction = direction;
        this.memory = memory;
        this.clock = clock;
    }

    @Override
    public int framesFor(String name, Ladder ladder) {
        String wanted = direction.device() + " " + name;
        if (!wanted.equals(device)) {
            device = wanted;
            size = new LineSize(ladder, memory.notes().sizes().getOrDefault(device, ladder.first()), clock.getAsLong());
        }
        return size.frames();
    }

    /** The device that was sized last. */
    String device() {
        return device;
    }

    /** Takes the news since the last call, and returns whether to open the device again in another size. */
    boolean changes(boolean droppedOut, boolean quiet) {
        long nowNanos = clock.getAsLong();
        if (droppedOut) {
            return size.afterDropout(nowNanos);
        }
        if (size.isProven(nowNanos) && memory.notes().sizes().getOrDefault(device, 0) != size.frames()) {
            memory.update(notes -> notes.withSize(device, size.frames()));
        }
        return quiet && size.whileQuiet(nowNanos);
    }
}
