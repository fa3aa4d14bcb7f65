package intercom.call.internal.core;

import intercom.audio.Direction;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.PhoneControl;
import intercom.call.internal.control.PlayerState;
import intercom.call.internal.control.Result;
import intercom.call.internal.sound.CallSound;
import intercom.internal.threads.Daemons;
import intercom.settings.Routines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The one thread of a phone. It runs commands and events in turn, measures ten times a second, and publishes each change. */
public final class PhoneThread implements PhoneControl, AutoCloseable {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long IDLE_TICK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A recording ends within this of the peer's last sound. */
    private static final long TAIL_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final long SAVE_NANOS = TimeUnit.MILLISECONDS.toNanos(900);
    private static final long CLOSE_PATIENCE_MS = 8000;

    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final List<Consumer<Snapshot>> listeners = new ArrayList<>();
    private final Queue<Runnable> replies = new ArrayDeque<>();
    private final Switchboard board;
    private final CommandTable commands;
    private final Thread thread = Daemons.create("phone", this::run);
    private volatile Snapshot snapshot;

    public PhoneThread(Phone.Options options) {
        board = new Switchboard(options, tasks::add);
        commands = new CommandTable(board, tasks::add);
        snapshot = board.takeSnapshot();
        thread.start();
    }

    public PhoneState state() {
        return snapshot.state();
    }

    /** Only its meters and taps are for other threads. */
    public CallSound sound() {
        return board.sound();
    }

    /** For what a program wires up, and no user asks for. */
    public void execute(Consumer<Switchboard> task) {
        tasks.add(() -> task.accept(board));
    }

    @Override
    public CompletableFuture<Result> submit(Command command) {
        CompletableFuture<Result> future = new CompletableFuture<>();
        tasks.add(() -> commands.run(command, result -> replies.add(() -> future.complete(result))));
        return future;
    }

    @Override
    public Optional<PlayerState> player() {
        return board.sound().player().state();
    }

    @Override
    public boolean hasMicrophone() {
        return board.sound().engine().isOpen(Direction.INPUT);
    }

    @Override
    public Routines routines() {
        return board.profile().routines().get();
    }

    @Override
    public void follow(Consumer<Snapshot> listener) {
        tasks.add(() -> {
            listeners.add(listener);
            listener.accept(new Snapshot(snapshot.state(), snapshot.groups(), snapshot.asides(), List.of()));
        });
    }

    /** Hangs up, finishes a recording and saves. It waits for that, but never for a stuck device. */
    @Override
    public void close() {
        tasks.add(board::signOff);
        Daemons.await(thread, CLOSE_PATIENCE_MS);
    }

    private void run() {
        long measuredNanos = System.nanoTime();
        long savedNanos = measuredNanos;
        while (!board.hasSignedOff()) {
            long dueNanos = measuredNanos + (board.isActive() ? TICK_NANOS : IDLE_TICK_NANOS);
            Runnable task = nextTask(board.sound().isPlayingTail() ? System.nanoTime() + TAIL_POLL_NANOS : dueNanos);
            long nowNanos = System.nanoTime();
            if (task == null && nowNanos - dueNanos >= 0) {
                measuredNanos = nowNanos - dueNanos < TICK_NANOS / 2 ? dueNanos : nowNanos;
                task = () -> board.measure(nowNanos);
            }
            perform(task == null ? () -> {} : task);
            if (nowNanos - savedNanos >= SAVE_NANOS) {
                savedNanos = nowNanos;
                board.save();
            }
        }
        board.close();
    }

    /** Returns null once the time has come. */
    private @Nullable Runnable nextTask(long untilNanos) {
        long waitNanos = untilNanos - System.nanoTime();
        try {
            return waitNanos > 0 ? tasks.poll(waitNanos, TimeUnit.NANOSECONDS) : null;
        } catch (InterruptedException nobodyInterruptsThisThread) {
            return null;
        }
    }

    /** A fault in one task is logged and must not take the phone, or a call, down with it. */
    private void perform(Runnable task) {
        try {
            task.run();
            board.update(System.nanoTime());
            Snapshot next = board.takeSnapshot();
            if (!next.state().equals(snapshot.state())
                    || !next.groups().equals(snapshot.groups())
                    || !next.asides().equals(snapshot.asides())
                    || !next.news().isEmpty()) {
                snapshot = next;
                listeners.forEach(listener -> listener.accept(next));
            }
        } catch (RuntimeException fault) {
            LoggerFactory.getLogger(Phone.class).error("Unexpected fault", fault);
        }
        while (!replies.isEmpty()) {
            replies.remove().run();
        }
    }
}
