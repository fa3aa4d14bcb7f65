package intercom.net.internal.group;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;

/**
 * How one end uses a leg. Each end tells the other whenever that changes. An older peer's is always {@link #PLAIN}.
 *
 * @param seats the named rooms that the leg serves; none for a call
 * @param aside whether the sender talks to this peer alone
 * @param redials whether the sender will try to get a lost call back
 * @param silent whether the sender has no sound to give: a monitored station's microphone is dead or shut, or an announcement is over
 * @param listening whether the receiver of an announcement has chimed, and has its loudspeaker open
 * @param hosted whether the sender is a phone's browser, whose key and sound are with a host
 */
public record Stance(
        List<Seat> seats, boolean aside, boolean redials, boolean silent, boolean listening, boolean hosted) {

    public static final Stance PLAIN = new Stance(List.of(), false, false, false, false, false);

    /** {@code room} is a {@link RoomKey#tag}. */
    public record Seat(String room, boolean talking, Role role) {
        public Seat {
            requireNonNull(room);
            requireNonNull(role);
        }
    }

    public Stance {
        seats = List.copyOf(seats);
    }

    public Optional<Seat> seatIn(String tag) {
        return seats.stream().filter(seat -> seat.room().equals(tag)).findFirst();
    }

    /** Whether the sender keeps the leg only for other rooms than the one with this tag. */
    public boolean excludes(String tag) {
        return !seats.isEmpty() && seatIn(tag).isEmpty();
    }
}
