package intercom.ui.internal.call;

import intercom.call.internal.control.Command;
import intercom.internal.message.MessageCode;
import intercom.signal.RoomRefusal;
import intercom.ui.internal.model.PhoneModel;
import java.util.stream.Stream;

/** Takes back the word that the room is full as soon as a seat is free. */
public final class FullRoom {
    private FullRoom() {}

    public static void follow(PhoneModel model) {
        model.watch(state -> PhoneModel.membersOf(state).size()).subscribe((before, now) -> {
            if (now < before) {
                model.state().room().stream()
                        .flatMap(room -> wordings(room.name()))
                        .forEach(words -> withdraw(model, words));
            }
        });
    }

    /** Our own, which goes on with a reason, and the server's. */
    private static Stream<String> wordings(String room) {
        return Stream.concat(
                Stream.of(MessageCode.ROOM_FULL.with(room, "").text()),
                Stream.of(RoomRefusal.FULL, RoomRefusal.FULL_LARGE, RoomRefusal.FULL_WITH_OLDER)
                        .map(refusal -> refusal.describe(room)));
    }

    private static void withdraw(PhoneModel model, String words) {
        model.state().notices().stream()
                .filter(notice -> notice.message().contains(words))
                .forEach(notice -> model.ask(new Command.Dismiss(notice)));
        model.news()
                .latest()
                .getValue()
                .filter(item -> item.message().text().contains(words))
                .ifPresent(model.news()::withdraw);
    }
}
