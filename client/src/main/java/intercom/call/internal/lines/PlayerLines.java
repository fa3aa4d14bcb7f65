package intercom.call.internal.lines;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import java.util.regex.Pattern;

/** Reads the lines for the player. */
final class PlayerLines {
    static final String HELP = "For a backing track: play FILE, pause, play, seek 1:30, loop on, track 50, track, stop."
            + " To hear yourself: hear-self 50.";

    private static final Pattern TIME = Pattern.compile("\\d{1,6}(:[0-5]?\\d){0,2}(\\.\\d{1,9})?");

    private PlayerLines() {}

    /** @throws IllegalArgumentException with what is wrong, in words for the user */
    static Command parse(String word, String rest) {
        return new Command.UsePlayer(
                switch (word) {
                    case "play" ->
                        rest.isEmpty() ? new PlayerAction.Pause(false) : new PlayerAction.Open(TypedValues.path(rest));
                    case "pause" -> alone(new PlayerAction.Pause(true), rest);
                    case "stop" -> alone(new PlayerAction.Close(), rest);
                    case "seek" -> new PlayerAction.Seek(seconds(rest));
                    case "loop" -> new PlayerAction.Loop(TypedValues.isOn("loop", rest, "on"));
                    default ->
                        rest.isEmpty()
                                ? new PlayerAction.Describe()
                                : new PlayerAction.SetLevel(TypedValues.level("the track's level", rest));
                });
    }

    private static PlayerAction alone(PlayerAction action, String rest) {
        return CommandLines.require(action, rest.isEmpty(), "nothing after that word");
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
