package intercom.ui.internal.model;

import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.net.CallState;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Whom the user is with, in the words that the window, its title, the tray and the corner card share. */
public final class Company {
    /** The name that a call is given when it becomes a room. It means nothing to anybody. */
    private static final Pattern RANDOM_NAME = Pattern.compile("call-\\p{XDigit}{8}");

    private Company() {}

    /** The peer, the room's name, or the members of a call that has grown. */
    public static String name(PhoneState state) {
        return state.currentRoom().map(Company::name).orElseGet(() -> PhoneModel.peerOf(state.call()));
    }

    public static String name(Room room) {
        if (hasOwnName(room)) {
            return room.name();
        }
        List<String> names = room.members().stream().map(Room.Member::name).toList();
        return names.isEmpty() ? "others" : String.join(", ", names);
    }

    public static boolean hasOwnName(Room room) {
        return !(room.grewFromCall() && isRandom(room.name()));
    }

    public static boolean isNamedRoom(PhoneState state) {
        return state.currentRoom().filter(Company::hasOwnName).isPresent();
    }

    /** Fits after "in": {@code a call with attic} or {@code room kitchen}. */
    public static String place(PhoneState state) {
        return (isNamedRoom(state) ? "room " : "a call with ") + name(state);
    }

    /** Fits after the caller's name. */
    public static String wish(CallState.Incoming call) {
        return call.invitation()
                .map(room -> "invites you into " + (isRandom(room) ? "a call with others" : "room " + room))
                .orElse("is calling you");
    }

    /** The same, with a warning if the caller's key is not the one that is trusted. */
    public static String wish(CallState.Incoming call, boolean keyChanged) {
        return wish(call) + (keyChanged ? ", with a new key. It may be someone else." : "");
    }

    /** Those in the room, without the user and those who are only being rung. */
    public static List<String> present(PhoneState state) {
        return state.currentRoom().stream()
                .flatMap(room -> room.members().stream())
                .filter(Room.Member::hasArrived)
                .map(Room.Member::name)
                .toList();
    }

    /** Who came and who went between two lists of those {@link #present}. */
    public static Optional<String> change(List<String> before, List<String> now) {
        StringJoiner told = new StringJoiner(" ");
        addMissing(told, "Here now: ", now, before);
        addMissing(told, "Left: ", before, now);
        return Optional.of(told.toString()).filter(text -> !text.isEmpty());
    }

    private static void addMissing(StringJoiner told, String heading, List<String> these, List<String> from) {
        List<String> missing =
                these.stream().filter(name -> !from.contains(name)).toList();
        if (!missing.isEmpty()) {
            told.add(heading + String.join(", ", missing) + ".");
        }
    }

    private static boolean isRandom(String room) {
        return RANDOM_NAME.matcher(room).matches();
    }
}
