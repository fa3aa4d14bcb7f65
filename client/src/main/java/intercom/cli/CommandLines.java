package intercom.cli;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a line that a user has typed as a {@link Command}. A name comes last, since it may have spaces. */
final class CommandLines {
    static final String HELP =
            "Lines on standard input change the call: mute, unmute, hangup, trust, add NAME, invite, volume 50,"
                    + " constant-rate on, or any codec option without its dashes, such as 'bitrate 64' or 'overlap full'. "
                    + PlayerLines.HELP;

    static final String MEMBER_HELP =
            "For members: who, mute NAME, unmute NAME, volume 50 NAME, pan -30 NAME, trust NAME."
                    + " For a room, or for all without its name: talk off, talk on, level 50, light."
                    + " Also say TEXT, announce on, announce off, aside on NAME, aside off, reply on, reply off, join ROOM, leave ROOM.";

    private static final Pattern PERCENT_AND_NAME =
            Pattern.compile("(?<percent>[-+]?\\d{1,9}(?:\\.\\d+)?)(?:\\s*+%)?+(?:\\s+(?<name>.+))?");

    private static final Pattern DECIBELS_AND_NAME =
            Pattern.compile("(?<db>[-+]?\\d{1,9}(?:\\.\\d+)?)(?i:\\s*+dB\\b)?+(?:\\s+(?<name>.+))?");

    private CommandLines() {}

    /** @throws IllegalArgumentException with what is wrong, in words for the user */
    static Command parse(String line) {
        String[] words = line.split("[\\s=]+", 2);
        String rest = words.length > 1 ? words[1] : "";
        String name = line.substring(words[0].length()).strip();
        return switch (words[0].toLowerCase(Locale.ROOT)) {
            case "hangup" -> alone(new Command.HangUp(), rest);
            case "who" -> alone(new Command.Who(), rest);
            case "invite" -> alone(new Command.Invite(), rest);
            case "add" -> new Command.Add(require(name, !name.isEmpty(), "'add NAME'"));
            case "trust" -> new Command.TrustMember(name);
            case "mute" -> mute(name, true);
            case "unmute" -> mute(name, false);
            case "talk" ->
                keyed(rest, "'talk on' or 'talk off'", (on, room) -> new Command.Talk(Which.named(room), on));
            case "aside" -> keyed(rest, "'aside on NAME' or 'aside off'", CommandLines::aside);
            case "reply" ->
                keyed(
                        rest,
                        "'reply on' or 'reply off'",
                        (on, more) -> alone(on ? new Command.Reply() : new Command.EndAside(), more));
            case "announce" -> keyed(rest, "'announce on' or 'announce off'", CommandLines::announce);
            case "say" -> new Command.Say(Which.ALL, require(name, !name.isEmpty(), "'say TEXT'"));
            case "light" -> new Command.CallLight(Which.named(name));
            case "join" ->
                new Command.JoinBeside(
                        RoomKey.of(RoomRequest.named(require(name, !name.isEmpty(), "'join ROOM'"))),
                        Role.SPEAKER,
                        false);
            case "leave" -> new Command.Leave(Which.named(require(name, !name.isEmpty(), "'leave ROOM'")));
            case "threshold" -> threshold(DECIBELS_AND_NAME.matcher(rest));
            case "acknowledge" -> new Command.Acknowledge(Which.named(name));
            case "level" -> level(PERCENT_AND_NAME.matcher(rest));
            case "pan" -> pan(PERCENT_AND_NAME.matcher(rest));
            case "volume" -> volume(PERCENT_AND_NAME.matcher(rest), rest);
            case "play", "pause", "stop", "seek", "loop", "track" ->
                PlayerLines.parse(words[0].toLowerCase(Locale.ROOT), rest.strip());
            case "hear-self" -> PlayerLines.hearSelf(rest);
            case "constant-rate" ->
                new Command.ChangeSettings(settings -> settings.withMedia(
                        settings.media().withConstantRate(NetworkOptions.isOn("constant-rate", rest, "on"))));
            default ->
                new Command.ChangeSettings(settings -> settings.withCodec(
                        CodecOptions.applyLine(settings.media().codec(), line)));
        };
    }

    private static Command alone(Command command, String rest) {
        return require(command, rest.isEmpty(), "nothing after that word");
    }

    private static Command mute(String name, boolean on) {
        return name.isEmpty() ? new Command.Mute(on) : new Command.Mix(name, mix -> mix.withMuted(on));
    }

    /** For a line whose second word is on or off. */
    private static Command keyed(String rest, String form, BiFunction<Boolean, String, Command> command) {
        String[] words = rest.split("\\s+", 2);
        require(words, words[0].matches("(?i)on|off"), form);
        return command.apply(words[0].equalsIgnoreCase("on"), words.length > 1 ? words[1] : "");
    }

    /** Commas part the names, as these may have spaces. */
    private static Command announce(boolean on, String names) {
        return on
                ? new Command.Announce(names.isEmpty() ? List.of() : List.of(names.split(",", -1)))
                : new Command.EndAnnouncement();
    }

    private static Command aside(boolean on, String name) {
        return on ? new Command.TalkAside(require(name, !name.isEmpty(), "'aside on NAME'")) : new Command.EndAside();
    }

    private static Command level(Matcher words) {
        require(words, words.matches(), "'level PERCENT'");
        return new Command.Level(which(words), share(words));
    }

    private static Command threshold(Matcher words) {
        require(words, words.matches(), "'threshold DB', such as 'threshold -50'");
        return new Command.Threshold(which(words), Double.parseDouble(words.group("db")));
    }

    private static Which which(Matcher words) {
        return Which.named(Objects.requireNonNullElse(words.group("name"), ""));
    }

    private static Command pan(Matcher words) {
        require(words, namesSomebody(words), "'pan PERCENT NAME' with -100 for left and 100 for right");
        return new Command.Mix(words.group("name"), mix -> mix.withPan(share(words)));
    }

    private static Command volume(Matcher words, String rest) {
        return namesSomebody(words)
                ? new Command.Mix(words.group("name"), mix -> mix.withVolume(share(words)))
                : new Command.ChangeSettings(
                        settings -> settings.withSound(settings.sound().withVolume(SoundOptions.parseVolume(rest))));
    }

    private static boolean namesSomebody(Matcher words) {
        return words.matches() && words.group("name") != null;
    }

    private static double share(Matcher words) {
        return Double.parseDouble(words.group("percent")) / 100;
    }

    static <T> T require(T value, boolean wellFormed, String form) {
        if (!wellFormed) {
            throw new IllegalArgumentException("write " + form);
        }
        return value;
    }
}
