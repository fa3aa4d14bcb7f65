package intercom.internal.system;

import com.sun.jna.WString;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Asks the system to run threads ahead of ordinary work. Where it refuses, they run as before and nothing is said. */
public final class RealTime {
    /** Just below PulseAudio's 5 and JACK's clients, since the sound server must never wait for us. */
    private static final int LINUX_PRIORITY = 4;

    private static final int SCHED_RR = 2;
    private static final int SCHED_RESET_ON_FORK = 0x4000_0000;
    private static final int QOS_CLASS_USER_INTERACTIVE = 0x21;

    private static final AtomicBoolean collectorRaised = new AtomicBoolean();
    private static volatile boolean wanted;

    private RealTime() {}

    /** Only the application asks: a program that embeds a phone keeps its own scheduling. */
    public static void want() {
        wanted = true;
        Daemons.raiseUrgentThreadsWith(RealTime::raiseCurrentThread);
    }

    private static void raiseCurrentThread() {
        switch (Host.THIS) {
            case LINUX -> {
                raise(0);
                // Every thread waits for this one during a garbage collection.
                if (!collectorRaised.getAndSet(true)) {
                    raiseThreadsNamed("VM Thread");
                }
            }
            case MAC -> call("System", "pthread_set_qos_class_self_np", QOS_CLASS_USER_INTERACTIVE, 0);
            case WINDOWS -> {
                // Without it a short sleep can last 15.6 ms.
                call("winmm", "timeBeginPeriod", 1);
                call("avrt", "AvSetMmThreadCharacteristicsW", new WString("Pro Audio"), new int[1]);
            }
        }
    }

    /** Raises threads that Java did not start, by the start of their names. Only Linux needs and allows that. */
    public static void raiseThreadsNamed(String... prefixes) {
        if (!wanted || Host.THIS != Host.LINUX) {
            return;
        }
        try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
            threads.filter(thread -> Stream.of(prefixes).anyMatch(nameOf(thread)::startsWith))
                    .forEach(thread ->
                            raise(Integer.parseInt(thread.getFileName().toString())));
        } catch (IOException | UncheckedIOException noList) {
            // They keep their priority.
        }
    }

    private static String nameOf(Path thread) {
        try {
            return Files.readString(thread.resolve("comm"));
        } catch (IOException ended) {
            return "";
        }
    }

    private static void raise(int linuxThread) {
        call("c", "sched_setscheduler", linuxThread, SCHED_RR | SCHED_RESET_ON_FORK, new int[] {LINUX_PRIORITY});
    }

    private static void call(String library, String function, Object... arguments) {
        try {
            NativeLibraries.open(library).getFunction(function).invokeInt(arguments);
        } catch (LinkageError unavailable) {
            // As good as a refusal.
        }
    }
}
