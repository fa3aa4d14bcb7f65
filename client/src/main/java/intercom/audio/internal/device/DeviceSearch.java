package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.SoundSystem;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** How a choice picks a device, on every back end. */
public final class DeviceSearch {
    /** With what release 1 saved for the system's default, on Linux and on Windows. */
    private static final Set<String> DEFAULT_NAMES =
            Set.of(SoundSystem.DEFAULT, "default [default]", "Primary Sound Driver", "Primary Sound Capture Driver");

    private DeviceSearch() {}

    public static boolean meansDefault(String choice) {
        return DEFAULT_NAMES.contains(choice);
    }

    /** The device of exactly this name, or else the first whose name contains it. What a loudspeaker plays comes last. */
    public static Optional<String> find(List<String> names, String choice) {
        String part = choice.toLowerCase(Locale.ROOT);
        return names.contains(choice)
                ? Optional.of(choice)
                : names.stream()
                        .filter(name -> name.toLowerCase(Locale.ROOT).contains(part))
                        .min(Comparator.comparing(name -> name.startsWith("Monitor of ")));
    }

    /** Two headsets of one make have one name, so the second becomes "Name (2)". */
    public static String numbered(String name, int number) {
        return number == 1 ? name : name + " (" + number + ")";
    }

    public static IOException missing(Direction direction, String choice) {
        return new IOException(
                choice.equals(SoundSystem.DEFAULT)
                        ? "No " + direction.device() + " was found."
                        : "The " + direction.device() + " \"" + choice + "\" is not connected.");
    }
}
