package intercom.cli.internal.doctor;

import intercom.internal.system.Host;
import intercom.internal.system.MicrophoneConsent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What the system lets this user do. It changes nothing.
 *
 * @param root where {@code dev} and {@code proc} are
 */
public record PermissionCheck(Host host, Path settingsFolder, Path root, boolean microphoneDenied) {
    private static final String TOPIC = "permissions";
    private static final List<String> FILES_WITH_SECRETS = List.of("identity.key", "settings.json", "routines.json");

    public void run(Checkup checkup) {
        checkFolder(checkup);
        switch (host) {
            case LINUX -> checkLinux(checkup);
            case WINDOWS -> {
                if (microphoneDenied) {
                    checkup.fail(TOPIC, "Windows forbids the microphone.", MicrophoneConsent.REMEDY);
                } else {
                    checkup.ok(TOPIC, "Windows allows the microphone.");
                }
            }
            case MAC ->
                checkup.note(
                        TOPIC,
                        "macOS shows its refusals only as silence, or as a server that cannot be reached.",
                        "Under System Settings > Privacy & Security, allow Microphone and Local Network for Intercom or its terminal.");
        }
    }

    private void checkFolder(Checkup checkup) {
        Path nearest = settingsFolder.toAbsolutePath();
        while (!Files.exists(nearest) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (Files.isDirectory(nearest) && Files.isWritable(nearest)) {
            checkup.ok(TOPIC, "The settings folder can be written.");
        } else {
            checkup.fail(
                    TOPIC,
                    "The settings folder cannot be written, so no key or setting is kept.",
                    "Make it your own, or set INTERCOM_HOME to a folder that is.");
        }
        for (String name : FILES_WITH_SECRETS) {
            Path file = settingsFolder.resolve(name);
            if (Files.exists(file) && !Files.isReadable(file)) {
                checkup.fail(TOPIC, name + " in the settings folder cannot be read.", "Make it your own.");
            } else if (isOpenToOthers(file)) {
                checkup.note(
                        TOPIC,
                        "Other users may be able to read " + name + ".",
                        "In the settings folder: chmod 600 " + name);
            }
        }
    }

    private static boolean isOpenToOthers(Path file) {
        try {
            return !Collections.disjoint(
                    Files.getPosixFilePermissions(file),
                    EnumSet.of(PosixFilePermission.GROUP_READ, PosixFilePermission.OTHERS_READ));
        } catch (IOException | UnsupportedOperationException absentOrWindows) {
            return false;
        }
    }

    private void checkLinux(Checkup checkup) {
        File[] cards = Objects.requireNonNullElse(
                root.resolve("dev/snd").toFile().listFiles((folder, name) -> name.startsWith("pcm")), new File[0]);
        if (cards.length > 0 && Stream.of(cards).noneMatch(File::canWrite)) {
            checkup.note(
                    TOPIC, "This user may not open the sound cards.", "sudo adduser $USER audio, and log in again.");
        }
        try {
            if (Files.readAllLines(root.resolve("proc/self/limits")).stream()
                    .anyMatch(line -> line.matches("Max realtime priority +[0-3] .*"))) {
                checkup.note(
                        TOPIC,
                        "The limit on real-time priority is below 4, so a busy machine may leave gaps.",
                        "If it does, raise rtprio in /etc/security/limits.conf, or LimitRTPRIO in the service.");
            }
        } catch (IOException hidden) {
            // Then there is nothing to say.
        }
    }
}
