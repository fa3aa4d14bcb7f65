package intercom.cli;

import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.PhoneControl.Snapshot;
import intercom.internal.message.MessageCode;
import intercom.net.ConnectionState;
import intercom.net.ConnectionState.Cause;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Follows a phone on a command's own thread, one snapshot at a time, so that the command can wait for things and tell of each. */
final class PhoneWatch {
    static final double FOREVER = Double.POSITIVE_INFINITY;

    /** What another program may hold for a while. */
    private static final Set<Cause> PASSING = Set.of(Cause.NAME_TAKEN, Cause.UDP_PORT);

    private static final double RETRY_SECONDS = 2;

    /** The command that waits. */
    interface Owner {
        boolean interrupted();

        /** Runs several times a second, and throws if the command cannot go on. */
        void check() throws IOException;

        void follow(Snapshot snapshot);
    }

    private final Phone phone;
    private final Narrator narrator;
    private final Owner owner;
    private final BlockingQueue<Snapshot> snapshots = new LinkedBlockingQueue<>();
    private PhoneState state;

    PhoneWatch(Phone phone, Narrator narrator, Owner owner) {
        this.phone = phone;
        this.narrator = narrator;
        this.owner = owner;
        state = phone.state();
        phone.control().follow(snapshots::add);
    }

    /** As far as it has been followed. */
    PhoneState state() {
        return state;
    }

    /** Gives up at the first failure: only a server that was there once is worth waiting for. */
    void awaitOnline() throws IOException, InterruptedException {
        await(now -> !(now.presence().connection() instanceof ConnectionState.Connecting), FOREVER);
        if (state.presence().connection() instanceof ConnectionState.Retrying outage) {
            throw new IOException(outage.message());
        }
        requireRegistration();
    }

    /** Gives up only at what no wait can mend, such as a wrong password. */
    void awaitOnlinePatiently() throws IOException, InterruptedException {
        narrator.awaitServer();
        while (true) {
            await(now -> now.presence().connection() instanceof ConnectionState.Online || hasFailed(now), FOREVER);
            if (owner.interrupted()
                    || !(state.presence().connection() instanceof ConnectionState.Failed failed
                            && PASSING.contains(failed.cause()))) {
                break;
            }
            narrator.warnOfOutage(MessageCode.WAITING_FOR_NAME_OR_PORT.with(failed.message()));
            await(now -> false, RETRY_SECONDS);
            phone.reconnect();
            await(now -> !hasFailed(now), FOREVER);
        }
        requireRegistration();
    }

    static boolean hasFailed(PhoneState state) {
        return state.presence().connection() instanceof ConnectionState.Failed;
    }

    void requireRegistration() throws IOException {
        if (state.presence().connection() instanceof ConnectionState.Failed failed) {
            throw new IOException(failed.message());
        }
    }

    /** Returns once the condition holds, the time is up, or the program is interrupted. */
    void await(Predicate<PhoneState> condition, double seconds) throws IOException, InterruptedException {
        long start = System.nanoTime();
        double left = seconds;
        while (!condition.test(state) && left > 0 && next(left)) {
            left = seconds - (System.nanoTime() - start) / 1e9;
        }
    }

    /** Moves to the next state if one comes soon, and returns false if none ever will. */
    boolean next(double seconds) throws IOException, InterruptedException {
        owner.check();
        boolean last = owner.interrupted();
        Snapshot next = snapshots.poll((long) (Math.min(seconds, 0.2) * 1e9), TimeUnit.NANOSECONDS);
        if (next != null) {
            narrator.describe(state, next);
            state = next.state();
            owner.follow(next);
        }
        return next != null || !last;
    }
}
