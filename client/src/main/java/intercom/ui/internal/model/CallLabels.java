package intercom.ui.internal.model;

import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.GroupView;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.internal.group.RoomKey;
import intercom.settings.CallLog;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Whom the user is with, in the words that the window, its title, the tray and the corner card share. */
public final class CallLabels {

    private CallLabels() {}

    /** The peer, the room's name, or the members of a call that has grown. */
    public static String name(PhoneState state) {
        return state.currentRoom().map(CallLabels::name).orElseGet(() -> PhoneModel.peerOf(state.call()));
    }

    public static String name(Room room) {
        if (hasOwnName(room)) {
            return room.name();
        }
        List<String> names = room.members().stream().map(Room.Member::name).toList();
        return names.isEmpty() ? "others" : String.join(", ", names);
    }

    /** A room's name, or else who is in the group. */
    public static String name(GroupView group) {
        List<String> names = group.members().stream().map(Room.Member::name).toList();
        return group.isChannel() ? group.name() : names.isEmpty() ? "others" : String.join(", ", names);
    }

    public static boolean hasOwnName(Room room) {
        return room.pass().isEmpty();
    }

    public static boolean isNamedRoom(PhoneState state) {
        return state.currentRoom().filter(CallLabels::hasOwnName).isPresent();
    }

    /** Fits after "in": {@code a call with attic} or {@code room kitchen}. */
    public static String place(PhoneState state) {
        return (isNamedRoom(state) ? "room " : "a call with ") + name(state);
    }

    /** Fits after the caller's name. */
    public static String wish(CallState.Incoming call) {
        return call.invitation()
                .map(room -> "invites you into " + (RoomKey.isRandom(room) ? "a call with others" : "room " + room))
                .orElse("is calling you");
    }

    /** The same, with a warning if the caller's key is not the one that is trusted. */
    public static String wish(CallState.Incoming call, boolean keyChanged) {
        return wish(call) + (keyChanged ? ", with a new key. It may be someone else." : "");
    }

    /** Such as {@code missed a call from attic}, until the user has seen it. */
    public static Optional<String> missed(PhoneState state) {
        int unseen = state.callLog().unseen();
        return state.callLog().calls().stream()
                .filter(call -> unseen > 0 && call.kind() == CallLog.Kind.MISSED)
                .findFirst()
                .map(last -> (unseen == 1 ? "missed a call from " : "missed " + unseen + " calls, the last from ")
                        + last.peer());
    }

    /** Those in the room, without the user and those who are only being rung. */
    public static List<String> present(PhoneState state) {
        return state.currentRoom().stream()
                .flatMap(room -> room.members().stream())
                .filter(Room.Member::hasArrived)
                .map(Room.Member::name)
                .toList();
    }

    /** Those {@link #present} in a room; {@code room} is empty outside one. */
    public record Attendance(String room, List<String> names) {}

    public static Attendance attendance(PhoneState state) {
        return new Attendance(state.currentRoom().map(Room::name).orElse(""), present(state));
    }

    /** Nobody comes or goes when the window turns from one room to another. */
    public static Optional<Message> change(Attendance before, Attendance now) {
        boolean turned = !before.room().isEmpty()
                && !now.room().isEmpty()
                && !before.room().equals(now.room());
        return turned ? Optional.empty() : change(before.names(), now.names());
    }

    /** Who came and who went between two lists of those {@link #present}. */
    private static Optional<Message> change(List<String> before, List<String> now) {
        String came = missing(now, before);
        String went = missing(before, now);
        if (came.isEmpty() && went.isEmpty()) {
            return Optional.empty();
        }
        MessageCode code = went.isEmpty()
                ? MessageCode.HERE_NOW
                : came.isEmpty() ? MessageCode.GONE_NOW : MessageCode.HERE_AND_GONE_NOW;
        return Optional.of(code.with(came, went));
    }

    private static String missing(List<String> these, List<String> from) {
        return these.stream().filter(name -> !from.contains(name)).collect(Collectors.joining(", "));
    }
}
