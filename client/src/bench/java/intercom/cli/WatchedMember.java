package intercom.cli;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Runs a command as it is, and prints what its process and each kind of thread use once it has settled. */
public final class WatchedMember {
    private static final int SETTLE_SECONDS = 20;
    private static final int SECONDS = 20;

    private record Use(long nanos, long bytes) {
        Use plus(Use other) {
            return new Use(nanos + other.nanos, bytes + other.bytes);
        }
    }

    private WatchedMember() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Daemons.create("command", () -> Main.main(args)).start();
        Thread.sleep(1000L * SETTLE_SECONDS);
        Map<String, Use> before = use();
        long[] ticksBefore = machineTicks();
        Thread.sleep(1000L * SECONDS);
        long[] ticks = machineTicks();
        use().forEach((name, after) -> {
            Use start = before.getOrDefault(name, new Use(0, 0));
            System.out.printf(
                    Locale.ROOT,
                    "use: %-28s %5.1f%% of a core %10d bytes allocated%n",
                    name,
                    (after.nanos - start.nanos) / 1e7 / SECONDS,
                    after.bytes - start.bytes);
        });
        double all = (double)
                (Arrays.stream(ticks).sum() - Arrays.stream(ticksBefore).sum());
        System.out.printf(Locale.ROOT, "use: steal %.1f%%%n", 100.0 * (double) (ticks[7] - ticksBefore[7]) / all);
        System.exit(0);
    }

    private static Map<String, Use> use() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<String, Use> byName = new TreeMap<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            Use use =
                    new Use(threads.getThreadCpuTime(thread.getId()), threads.getThreadAllocatedBytes(thread.getId()));
            byName.merge(thread.getName(), use, Use::plus);
        }
        long processNanos = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime();
        byName.put(
                "(the process)",
                new Use(
                        processNanos,
                        byName.values().stream().mapToLong(Use::bytes).sum()));
        return byName;
    }

    private static long[] machineTicks() throws IOException {
        String[] words = Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1);
        return Arrays.stream(words, 1, 9).mapToLong(Long::parseLong).toArray();
    }
}
