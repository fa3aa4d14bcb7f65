package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import intercom.audio.DeviceMemory;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a stage running in real time whatever the hardware does: on the chosen device while that works, and on the
 * system clock while it is missing. Opening and closing can block, so a keeper thread does both.
 */
public final class Device implements AutoCloseable {
    private static final long CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** About -46 dBFS: a pause in which a short gap goes unheard. */
    private static final double QUIET_LEVEL = 0.005;

    /** Which device to use, and through what. */
    public record Choice(Backend backend, String name, ChannelChoice channels) {}

    /** The device in use. */
    private record Opened(OpenPort port, String name) {}

    private final Direction direction;
    private final SoundStage stage;
    private final DoubleSupplier level;
    private final SizeKeeper sizes;
    private final PortThread pump;
    private final Thread keeper;
    private final BooleanSupplier speech;

    private volatile Choice choice;
    private volatile @Nullable Opened opened;
    private volatile @Nullable String problem;
    private volatile boolean closed;

    private @Nullable Choice tried;
    private Optional<String> movedTo = Optional.empty();
    private long triedLayout;
    private long retryAtNanos = System.nanoTime();

    /** The level is that of the sound passing through the stage. Whether that is speech is asked at each opening. */
    public Device(
            Direction direction,
            Choice choice,
            SoundStage stage,
            DoubleSupplier level,
            BooleanSupplier speech,
            DeviceMemory memory) {
        this.speech = speech;
        this.direction = direction;
        this.choice = choice;
        this.stage = new GuardedStage(stage);
        this.level = level;
        sizes = new SizeKeeper(direction, memory, System::nanoTime);
        pump = new PortThread(direction.device(), direction, this.stage);
        keeper = Daemons.create(direction.device() + "-keeper", this::keep);
        keeper.start();
    }

    public void choose(Choice next) {
        choice = next;
    }

    /** Lets the system clock move long blocks, for sound whose delay does not matter. A real device keeps its own. */
    public void setUnhurried(boolean on) {
        pump.setUnhurried(on);
    }

    /** What the device in use is remembered as. */
    public Optional<String> name() {
        return Optional.ofNullable(opened).map(Opened::name);
    }

    /** A sound thread may ask. */
    public boolean isOpen() {
        return opened != null;
    }

    /** Why the chosen device is not in use. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** As {@link OpenPort#fallback}. */
    public Optional<String> fallback() {
        return Optional.ofNullable(opened).flatMap(open -> open.port().fallback());
    }

    public double delayMs() {
        Opened open = opened;
        return open == null ? 0 : open.port().delayMs();
    }

    private void keep() {
        while (!closed) {
            Daemons.runGuarded(() -> check(System.nanoTime()));
            LockSupport.parkNanos(CHECK_NANOS);
        }
        release();
    }

    private void check(long nowNanos) {
        Opened open = opened;
        Choice wanted = choice;
        if (!wanted.equals(tried) || wanted.backend().layout(direction) != triedLayout) {
            reopen(wanted);
        } else if (open == null) {
            if (nowNanos - retryAtNanos >= 0) {
                reopen(wanted);
            }
        } else {
            checkOpen(open.port(), wanted, nowNanos);
        }
    }

    private void checkOpen(OpenPort port, Choice wanted, long nowNanos) {
        Health health = port.health(nowNanos);
        if (!port.movedTo().equals(movedTo)) {
            movedTo = port.movedTo();
            opened = new Opened(port, sizes.device());
        }
        if (health == Health.LOST) {
            release();
            problem = "The " + direction.device() + " stopped responding.";
            retryAtNanos = nowNanos + RETRY_NANOS;
        } else if (health == Health.STALE || sizes.changes(port.takeDropout(), level.getAsDouble() < QUIET_LEVEL)) {
            reopen(wanted);
        }
    }

    private void reopen(Choice wanted) {
        release();
        movedTo = wanted.equals(tried) ? movedTo : Optional.empty();
        tried = wanted;
        triedLayout = wanted.backend().layout(direction);
        try {
            if (!wanted.name().equals(SoundSystem.NONE)) {
                DeviceRequest request =
                        new DeviceRequest(direction, wanted.name(), wanted.channels(), speech.getAsBoolean(), movedTo);
                OpenPort port = wanted.backend().open(request, sizes, stage);
                pump.use(port);
                opened = new Opened(port, sizes.device());
            }
            problem = null;
        } catch (IOException e) {
            problem = e.getMessage();
        }
        retryAtNanos = System.nanoTime() + RETRY_NANOS;
    }

    private void release() {
        Opened open = opened;
        if (open != null) {
            opened = null;
            Thread closer = Daemons.create(direction.device() + "-closer", open.port()::close);
            closer.start();
            pump.useClock();
            Daemons.await(closer, PortThread.PATIENCE_MS);
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(keeper);
        pump.close();
        Daemons.await(keeper, PortThread.PATIENCE_MS);
    }
}
