package intercom.server.internal.directory;

import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One member's place in a room. A room is nothing but its seats, so it closes with its last member or that member's node.
 *
 * @param key the room's name as it is compared
 * @param lock a digest of the room's secret
 */
public record Seat(
        String room, String key, boolean listed, @Nullable String lock, String visit) {
    public static Seat of(ClientMessage.Enter request) {
        return new Seat(
                request.room(),
                Names.key(request.room()),
                !request.unlisted(),
                Holder.digest(request.secret()),
                Objects.requireNonNullElseGet(request.visit(), Secrets::token));
    }

    /** The room stays as whoever opened it spelt and set it. */
    public Seat beside(Seat taken) {
        return new Seat(taken.room, key, taken.listed, taken.lock, visit);
    }

    public Seat unlisted() {
        return new Seat(room, key, false, lock, visit);
    }
}
