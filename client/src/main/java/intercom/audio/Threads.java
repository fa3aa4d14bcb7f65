package intercom.audio;

import intercom.internal.threads.Daemons;

/**
 * Threads that never hold up the program's end.
 *
 * @deprecated It was never meant for other programs. Use {@link Thread} itself.
 */
@Deprecated
public final class Threads {
    private Threads() {}

    public static Thread daemon(String name, Runnable work) {
        return Daemons.create(name, work);
    }

    public static void await(Thread thread, long patienceMs) {
        Daemons.await(thread, patienceMs);
    }
}
