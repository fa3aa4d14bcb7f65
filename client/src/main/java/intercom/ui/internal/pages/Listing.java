package intercom.ui.internal.pages;

import intercom.call.PhoneState;
import intercom.signal.Names;
import intercom.signal.OpenRoom;
import java.util.List;
import java.util.stream.Stream;

/** A row of the People page's list. */
sealed interface Listing permits Person, Listing.OfRoom {
    String name();

    String detail();

    /** An open room, and who is in it. */
    record OfRoom(OpenRoom room) implements Listing {
        /** Without the one that the user is in. The server takes a moment to narrow its list, so this does too. */
        static List<OfRoom> open(PhoneState state, String typed) {
            return state.presence().roster().rooms().stream()
                    .filter(room -> state.currentRoom()
                            .filter(mine -> Names.same(mine.name(), room.name()))
                            .isEmpty())
                    .filter(room -> Stream.concat(Stream.of(room.name()), room.members().stream())
                            .anyMatch(name -> Person.matches(name, typed)))
                    .map(OfRoom::new)
                    .toList();
        }

        @Override
        public String name() {
            return room.name();
        }

        @Override
        public String detail() {
            return "Room of " + room.members().size() + " · " + String.join(", ", room.members());
        }
    }
}
