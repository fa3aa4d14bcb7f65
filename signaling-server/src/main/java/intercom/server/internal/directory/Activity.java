package intercom.server.internal.directory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the holder of a name is doing, as every node sees it. Side calls are no part of it.
 *
 * @param seats one for each of its rooms, the oldest first
 */
public record Activity(boolean inCall, List<Seat> seats) {
    public static final Activity IDLE = new Activity(false, List.of());

    public Activity {
        seats = List.copyOf(seats);
    }

    public Optional<Seat> seatIn(String roomKey) {
        return seats.stream().filter(seat -> seat.key().equals(roomKey)).findFirst();
    }

    /** In place of any other seat in that room. */
    public Activity seated(Seat seat) {
        List<Seat> next = new ArrayList<>(seats);
        seatIn(seat.key()).ifPresentOrElse(old -> next.set(seats.indexOf(old), seat), () -> next.add(seat));
        return new Activity(inCall, next);
    }

    public Activity without(Seat seat) {
        return new Activity(
                inCall, seats.stream().filter(other -> !other.equals(seat)).toList());
    }
}
