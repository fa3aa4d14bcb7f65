package intercom.ui.internal.call;

import intercom.call.internal.control.Command;
import intercom.signal.RoomRefusal;
import intercom.ui.internal.model.PhoneModel;

/** Takes back the word that the room is full as soon as a seat is free. */
public final class FullRoom {
    private FullRoom() {}

    public static void follow(PhoneModel model) {
        model.watch(state -> PhoneModel.membersOf(state).size()).subscribe((before, now) -> {
            if (now < before) {
                model.state().room().ifPresent(room -> withdraw(model, RoomRefusal.FULL.describe(room.name())));
            }
        });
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
