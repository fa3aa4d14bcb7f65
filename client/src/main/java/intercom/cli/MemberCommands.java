package intercom.cli;

import intercom.call.MemberMix;
import intercom.call.Phone;
import intercom.call.Room;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines on standard input that are about one person. The name comes last, since it may have spaces. */
record MemberCommands(Phone phone, Narrator narrator) {
    static final String HELP = "For members: who, mute NAME, unmute NAME, volume 50 NAME, pan -30 NAME, trust NAME.";

    private static final Pattern LINE = Pattern.compile(
            "(?i)(add|mute|unmute|trust|(?:volume|pan)[\\s=]+([-+]?\\d{1,9}(?:\\.\\d+)?)\\s*+%?+)\\s*(?<=\\s)(\\S.*)");

    /** Returns false for a line of another kind, and throws an {@link IllegalArgumentException} for a wrong one. */
    boolean apply(String line) {
        Matcher words = LINE.matcher(line);
        if (line.equalsIgnoreCase("who")) {
            list(room());
        } else if (words.matches()) {
            double share = words.group(2) == null ? 0 : Double.parseDouble(words.group(2)) / 100;
            apply(words.group(1).toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""), share, words.group(3));
        } else if (line.matches("(?i)(add|pan)\\b.*")) {
            throw new IllegalArgumentException(
                    "write 'add NAME', or 'pan PERCENT NAME' with -100 for left and 100 for right");
        } else {
            return false;
        }
        return true;
    }

    private void apply(String verb, double share, String name) {
        switch (verb) {
            case "add" -> phone.addPerson(name);
            case "trust" -> phone.trustKeyOf(member(name).call());
            case "volume" -> mix(name, mix -> mix.withVolume(share));
            case "pan" -> mix(name, mix -> mix.withPan(share));
            default -> mix(name, mix -> mix.withMuted(verb.equals("mute")));
        }
    }

    private void mix(String name, UnaryOperator<MemberMix> change) {
        var unused = change.apply(member(name).mix()); // Throws here, where the user can be told.
        phone.changeMix(name, change);
    }

    private void list(Room room) {
        if (room.members().isEmpty()) {
            narrator.say("nobody else is in " + room.name());
        }
        for (Room.Member member : room.members()) {
            narrator.say(String.format(
                    Locale.ROOT,
                    "%s: %s%s, volume %.0f%%, pan %.0f%s%s",
                    member.name(),
                    member.conversation()
                            .map(leg -> leg.path().toString())
                            .orElse(member.standing()
                                    .name()
                                    .toLowerCase(Locale.ROOT)
                                    .replace('_', ' ')),
                    member.delayMs()
                            .map(ms -> String.format(Locale.ROOT, ", %.1f ms", ms))
                            .orElse(""),
                    100 * member.mix().volume(),
                    100 * member.mix().pan(),
                    member.mix().muted() ? ", muted here" : "",
                    member.speaking() ? ", speaking" : ""));
        }
    }

    private Room.Member member(String name) {
        return room().member(name)
                .orElseThrow(() -> new IllegalArgumentException("nobody named " + name + " is in the room"));
    }

    private Room room() {
        return phone.state().currentRoom().orElseThrow(() -> new IllegalArgumentException("this is not a room"));
    }
}
