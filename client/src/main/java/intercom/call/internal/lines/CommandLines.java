package intercom.call.internal.lines;

import intercom.audio.Recorder;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Which;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Names;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a line that a user has typed as a {@link Command}. A name comes last, since it may have spaces. */
public final class CommandLines {
    public static final int MAX_BYTES = 1000;

    public static final String HELP =
            "Lines on standard input change the call: mute, unmute, hangup, trust, add NAME, invite, volume 50,"
                    + " constant-rate on, or any codec option without its dashes, such as 'bitrate 64' or 'overlap full'. "
                    + PlayerLines.HELP;

    public static final String MEMBER_HELP =
            "For members: who, mute NAME, unmute NAME, volume 50 NAME, pan -30 NAME, trust NAME."
                    + " For a room, or for all without its name: talk off, talk on, level 50, light."
                    + " Also say TEXT, announce on, announce off, aside on NAME, aside off, reply on, reply off, join ROOM, leave ROOM.";

    private static final Pattern AFTER_WORD = Pattern.compile("[\\s=]+");

    private static final Pattern PERCENT_AND_NAME =
            Pattern.compile("(?<percent>[-+]?\\d{1,9}(?:\\.\\d+)?)(?:\\s*+%)?+(?:\\s+(?<name>.+))?");

    private static final Pattern DECIBELS_AND_NAME =
            Pattern.compile("(?<db>[-+]?\\d{1,9}(?:\\.\\d+)?)(?i:\\s*+dB\\b)?+(?:\\s+(?<name>.+))?");

    private CommandLines() {}

    /** Throws IllegalArgumentException with what is wrong, in words for the user. */
    public static Command parse(String line) {
        String[] words = AFTER_WORD.split(line, 2);
        String rest = words.length > 1 ? words[1] : "";
        String name = line.substring(words[0].length()).strip();
        String word = firstWord(line);
        return switch (word) {
            case "call" -> new Command.Call(given(name, "'call NAME'"));
            case "answer" -> new Command.Respond(name, Command.Respond.How.ACCEPT);
            case "decline" -> new Command.Respond(name, Command.Respond.How.DECLINE);
            case "switch" -> new Command.Respond(name, Command.Respond.How.SWITCH);
            case "cancel" -> new Command.CancelAdding(given(name, "'cancel NAME'"));
            case "hangup" -> alone(new Command.HangUp(), rest);
            case "who" -> alone(new Command.Who(), rest);
            case "invite" -> alone(new Command.Invite(), rest);
            case "add" -> new Command.Add(given(name, "'add NAME'"));
            case "trust" -> new Command.TrustMember(name);
            case "allow-once" -> new Command.LetMemberInOnce(name);
            case "forget" -> forget(Names.clean(given(name, "'forget NAME'")));
            case "favourite" -> keyed(rest, "'favourite on NAME' or 'favourite off NAME'", CommandLines::favourite);
            case "mute" -> mute(name, true);
            case "unmute" -> mute(name, false);
            case "talk" ->
                keyed(rest, "'talk on' or 'talk off'", (on, room) -> new Command.Talk(Which.named(room), on));
            case "press" -> new Command.Hold(Which.named(name), true);
            case "release" -> new Command.Hold(Which.named(name), false);
            case "push-to-talk" -> new Command.PushToTalk(TypedValues.isOn(word, rest, "on"));
            case "aside" -> keyed(rest, "'aside on NAME' or 'aside off'", CommandLines::aside);
            case "reply" ->
                keyed(
                        rest,
                        "'reply on' or 'reply off'",
                        (on, more) -> alone(on ? new Command.Reply() : new Command.EndAside(), more));
            case "announce" -> keyed(rest, "'announce on' or 'announce off'", CommandLines::announce);
            case "say" -> new Command.Say(Which.ALL, given(name, "'say TEXT'"));
            case "light" -> new Command.CallLight(Which.named(name));
            case "join" -> join(name, Role.SPEAKER);
            case "listen-in" -> join(name, Role.LISTENER);
            case "feed" -> join(name, Role.FEED);
            case "follow" -> follow(given(name, "'follow INVITATION'").split("\t", 2));
            case "select" -> new Command.Select(Which.named(given(name, "'select ROOM'")));
            case "monitor" ->
                new Command.Monitor(given(name, "'monitor NAME'"), JobView.Monitor.USUAL_THRESHOLD_DB, false);
            case "leave" -> new Command.Leave(Which.named(given(name, "'leave ROOM'")));
            case "send-away" -> new Command.Leave(new Which.Visitor(given(name, "'send-away NAME'")));
            case "threshold" -> threshold(DECIBELS_AND_NAME.matcher(rest));
            case "acknowledge" -> new Command.Acknowledge(Which.named(name));
            case "level" -> level(PERCENT_AND_NAME.matcher(rest));
            case "pan" -> pan(PERCENT_AND_NAME.matcher(rest));
            case "volume" -> volume(PERCENT_AND_NAME.matcher(rest), rest);
            case "play", "pause", "stop", "seek", "loop", "track" -> PlayerLines.parse(word, rest.strip());
            case "record" -> record(given(name, "'record FILE' or 'record off'"));
            case "impair" -> SettingLines.impair(rest);
            case "search" -> new Command.Search(name);
            case "reconnect" -> alone(new Command.Reconnect(), rest);
            case "dismiss" -> alone(new Command.DismissAll(), rest);
            case "clear-calls" -> alone(new Command.ClearCallLog(), rest);
            case "devices" -> alone(new Command.RefreshDevices(), rest);
            case "test-sound" -> alone(new Command.PlayTestSound(), rest);
            case "measure" -> alone(new Command.MeasureDevices(), rest);
            default -> SettingLines.parse(word, rest);
        };
    }

    /** The word that says which command a line is, in lower case. */
    public static String firstWord(String line) {
        return AFTER_WORD.split(line, 2)[0].toLowerCase(Locale.ROOT);
    }

    /** The line as it may be repeated, without a room's password. */
    public static String shown(String line) {
        return line.replaceFirst("(?is)^((?:join|listen-in|feed|follow)[\\s=]++[^\\t]*)\\t.*", "$1");
    }

    /** A tab comes before a password, as no name has one. */
    private static Command join(String words, Role role) {
        String[] room = given(words, "'join ROOM'").split("\t", 2);
        return new Command.JoinBeside(
                RoomKey.of(new RoomRequest(room[0], room.length > 1 ? room[1] : "", false)), role, false);
    }

    private static Command follow(String[] words) {
        return new Command.Follow(Invitation.parse(words[0]), words.length > 1 ? words[1] : "");
    }

    private static Command forget(String name) {
        return new Command.ChangeContacts(contacts -> contacts.withoutKey(name));
    }

    private static Command favourite(boolean on, String typed) {
        String name = Names.clean(typed);
        return new Command.ChangeContacts(contacts -> contacts.withFavourite(name, on));
    }

    private static Command record(String file) {
        return file.equalsIgnoreCase("off")
                ? new Command.StopRecording()
                : new Command.StartRecording(TypedValues.path(file), Recorder.Sides.BOTH, false, () -> {});
    }

    private static String given(String name, String form) {
        return require(name, !name.isEmpty(), form);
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

    /** Commas part the names, as these may have spaces. One within a name has a backslash before it. */
    private static Command announce(boolean on, String names) {
        List<String> each = Stream.of(names.split("(?<!\\\\),", -1))
                .map(name -> name.replace("\\,", ","))
                .toList();
        return on ? new Command.Announce(names.isEmpty() ? List.of() : each) : new Command.EndAnnouncement();
    }

    private static Command aside(boolean on, String name) {
        return on ? new Command.TalkAside(given(name, "'aside on NAME'")) : new Command.EndAside();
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
                : SettingLines.parse("volume", rest);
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
