package intercom.audio;

import intercom.internal.threads.Daemons;

/** Threads that may get stuck in a driver or on a disk, and must never hold up a hang-up or the program's end. */
public final class Threads {
    private Threads() {}

    public static Thread daemon(String name, Runnable work) {
        return Daemons.create(name, work);
    }

    public static void await(Thread thread, long patienceMs) {
        Daemons.await(thread, patienceMs);
    }
}
