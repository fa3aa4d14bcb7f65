package intercom.call.internal.lines;

import intercom.audio.SoundSettings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads the values that flags and lines share. A bad one throws IllegalArgumentException with words for the user. */
public final class TypedValues {
    private TypedValues() {}

    public static boolean isOn(String option, String value, String on) {
        if (!value.equalsIgnoreCase(on) && !value.equalsIgnoreCase("off")) {
            throw new IllegalArgumentException(option + " takes '" + on + "' or 'off', not '" + value + "'.");
        }
        return value.equalsIgnoreCase(on);
    }

    public static double volume(String percent) {
        return level("the volume", percent);
    }

    public static double selfLevel(String text) {
        return text.matches("(?i)on|off") ? (text.equalsIgnoreCase("on") ? 1 : 0) : level("hear-self", text);
    }

    /** The gain for a percentage, typed with or without its sign. */
    static double level(String what, String percent) {
        String number = percent.replaceFirst("\\s*%$", "").strip();
        if (!number.matches("\\d+(\\.\\d+)?") || Double.parseDouble(number) > 100 * SoundSettings.MAX_VOLUME) {
            throw new IllegalArgumentException(what + " is a percentage from 0 to 200, not '" + percent + "'");
        }
        return Double.parseDouble(number) / 100;
    }

    /** A terminal puts quotes around a file that is dropped on it. */
    static Path path(String text) {
        try {
            return Path.of(text.replaceFirst("(?s)^(['\"])(.+)\\1$", "$2"));
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("no file can have that name", e);
        }
    }
}
