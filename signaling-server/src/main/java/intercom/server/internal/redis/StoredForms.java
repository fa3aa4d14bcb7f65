package intercom.server.internal.redis;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.Party;
import intercom.server.internal.directory.Seat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON that nodes leave in Redis. Unknown fields are ignored, so that nodes can be upgraded one at a time. */
final class StoredForms {
    /** What a node publishes to another. Without a letter it says that {@code party} was replaced. */
    record Post(Party party, String toKey, @Nullable Letter letter) {}

    /** What the list of names needs of a stored holder. */
    record Listing(Party party, @Nullable StoredActivity activity) {}

    /** The first seat stands where a node without channels looks for the only one. */
    record StoredActivity(
            boolean inCall, @Nullable Seat seat, @Nullable List<Seat> moreSeats) {
        static StoredActivity of(Activity activity) {
            List<Seat> seats = activity.seats();
            return seats.isEmpty()
                    ? new StoredActivity(activity.inCall(), null, List.of())
                    : new StoredActivity(activity.inCall(), seats.get(0), seats.subList(1, seats.size()));
        }

        Activity read() {
            Stream<Seat> more = Stream.ofNullable(moreSeats).flatMap(List::stream);
            return new Activity(
                    inCall, Stream.concat(Stream.ofNullable(seat), more).toList());
        }
    }

    /** What a lease says about its node. A node without channels names no revision. */
    record Lease(
            String tag,
            String secret,
            String host,
            int udpPort,
            @Nullable Integer revision) {}

    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
            .registerSubtypes(Letter.class.getDeclaredClasses())
            .build();

    private StoredForms() {}

    static String write(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Every stored form can be written", e);
        }
    }

    /** A holder with one more field, which does not count when claims are compared. */
    static String write(Holder holder, Activity activity) {
        ObjectNode fields = JSON.valueToTree(holder);
        return write(fields.putPOJO("activity", StoredActivity.of(activity)));
    }

    /** Empty for what only a later release can read. */
    static <T> Optional<T> read(Object json, Class<T> type) {
        try {
            return Optional.ofNullable(JSON.readValue(json.toString(), type));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }
}
