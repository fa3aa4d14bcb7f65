package intercom.cli;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads the lines for the player, and for hearing oneself. */
final class PlayerLines {
    static final String HELP = "For a backing track: play FILE, pause, play, seek 1:30, loop on, track 50, track, stop."
            + " To hear yourself: hear-self 50.";

    private static final Pattern TIME = Pattern.compile("\\d{1,6}(:[0-5]?\\d){0,2}(\\.\\d{1,9})?");

    private PlayerLines() {}

    /** @throws IllegalArgumentException with what is wrong, in words for the user */
    static Command parse(String word, String rest) {
        return new Command.UsePlayer(
                switch (word) {
                    case "play" -> rest.isEmpty() ? new PlayerAction.Pause(false) : new PlayerAction.Open(path(rest));
                    case "pause" -> alone(new PlayerAction.Pause(true), rest);
                    case "stop" -> alone(new PlayerAction.Close(), rest);
                    case "seek" -> new PlayerAction.Seek(seconds(rest));
                    case "loop" -> new PlayerAction.Loop(NetworkOptions.isOn("loop", rest, "on"));
                    default ->
                        rest.isEmpty()
                                ? new PlayerAction.Describe()
                                : new PlayerAction.SetLevel(SoundOptions.parseLevel("the track's level", rest));
                });
    }

    static Command hearSelf(String rest) {
        double level = SoundOptions.parseSelfLevel(rest);
        return new Command.ChangeSettings(
                settings -> settings.withMicrophone(settings.microphone().withSelfLevel(level)));
    }

    private static PlayerAction alone(PlayerAction action, String rest) {
        return CommandLines.require(action, rest.isEmpty(), "nothing after that word");
    }

    /** A terminal puts quotes around a file that is dropped on it. */
    private static Path path(String text) {
        try {
            return Path.of(text.replaceFirst("(?s)^(['\"])(.+)\\1$", "$2"));
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("no file can have that name", e);
        }
    }

    private static double seconds(String time) {
        CommandLines.require(time, TIME.matcher(time).matches(), "'seek SECONDS' or 'seek MINUTES:SECONDS'");
        double seconds = 0;
        for (String part : time.split(":", -1)) {
            seconds = 60 * seconds + Double.parseDouble(part);
        }
        return seconds;
    }
}
