package intercom.cli.internal.doctor;

import intercom.internal.system.Host;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** Whether this Java is one that our native code fits. The launcher has refused one that is too old. */
public record JavaCheck(Host host, Properties java, boolean hasDisplay) {
    private static final String TOPIC = "Java";

    public void run(Checkup checkup) {
        String processor = java.getProperty("os.arch");
        String fact = "%s from %s, on %s %s, %s"
                .formatted(
                        java.getProperty("java.version"),
                        java.getProperty("java.vendor"),
                        java.getProperty("os.name"),
                        java.getProperty("os.version"),
                        processor);
        if (!processor.matches("amd64|x86_64|aarch64")) {
            checkup.fail(
                    TOPIC, fact, "Install a Java for x86-64 or ARM64. This one has no window, and only Java Sound.");
        } else if (host == Host.WINDOWS && processor.equals("aarch64")) {
            checkup.fail(TOPIC, fact, "Install an x64 Java, which Windows on ARM also runs. This one has no window.");
        } else {
            checkup.ok(TOPIC, fact);
        }
        if (host == Host.LINUX
                && hasDisplay
                && !Files.exists(Path.of(java.getProperty("java.home"), "lib", "libawt_xawt.so"))) {
            checkup.note(
                    TOPIC,
                    "It is a headless Java, so there is no icon in the tray.",
                    "Install a whole one, such as Debian's default-jre.");
        }
    }
}
