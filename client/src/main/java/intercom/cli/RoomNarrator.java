package intercom.cli;

import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.Room.Member;
import intercom.call.Room.Standing;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomState.Stage;
import intercom.settings.Contacts;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Gives a {@link Narrator} its lines about one change in a room. */
record RoomNarrator(Narrator narrator, Contacts contacts) {
    /** The ends of a leg that somebody can do something about. */
    private static final Set<EndReason> TROUBLE =
            Set.of(EndReason.KEY_CHANGED, EndReason.NOT_ALLOWED, EndReason.NO_PATH, EndReason.FAILED);

    void describe(PhoneState state, Room now) {
        Optional<Room> before = state.room();
        if (now.stage() == Stage.OPEN && !before.map(Room::stage).equals(Optional.of(Stage.OPEN))) {
            narrator.say("in room " + now.name() + traits(now));
        }
        if (now.stage() == Stage.RETURNING && !now.message().isEmpty()) {
            narrator.warnOfOutage(now.message());
        }
        for (Member member : now.members()) {
            Optional<Member> earlier = before.flatMap(room -> room.member(member.name()));
            // The peer of a call that became a room is no news.
            if (!(state.call() instanceof CallState.Connected)) {
                describe(earlier, member);
            }
        }
        RoomReport.newlyFinished(before, now).forEach(leg -> leg.conversation().ifPresent(narrator::summarise));
        for (Member member : before.map(Room::members).orElse(List.of())) {
            if (!now.stage().isOver() && now.member(member.name()).isEmpty() && member.hasArrived()) {
                narrator.say(member.name() + " left");
            }
        }
    }

    private static String traits(Room room) {
        return room.locked()
                ? room.listed() ? " (password)" : " (unlisted, password)"
                : room.listed() ? "" : " (unlisted)";
    }

    private void describe(Optional<Member> before, Member now) {
        if (now.hasArrived() && before.filter(Member::hasArrived).isEmpty()) {
            narrator.say(now.name() + " is in the room");
        }
        if (!before.map(Member::call).equals(Optional.of(now.call()))) {
            describeLeg(now);
        }
        now.conversation()
                .ifPresent(leg ->
                        narrator.describePeer(before.flatMap(Member::conversation), leg, "the path to " + now.name()));
    }

    private void describeLeg(Member member) {
        if (member.call() instanceof CallState.Connected call) {
            narrator.describeConnected(call, member.keyChanged(), contacts, "trust " + member.name());
        } else if (member.call() instanceof CallState.Dialling dialling && dialling.ringing() && !member.hasArrived()) {
            narrator.say("ringing " + member.name());
        } else if (member.standing() == Standing.REFUSES_US) {
            narrator.warn(member.name() + " does not admit you, so you two do not hear each other");
        } else if (member.call() instanceof CallState.Ended end
                && TROUBLE.contains(end.reason())
                && member.hasArrived()) {
            narrator.warn(end.message());
        }
    }
}
