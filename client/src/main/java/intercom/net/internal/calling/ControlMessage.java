package intercom.net.internal.calling;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import intercom.net.internal.group.RoomKey;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the two ends of a leg tell each other on its control channel, as JSON. One that is not understood is ignored. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed interface ControlMessage {
    ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .registerSubtypes(ControlMessage.class.getDeclaredClasses())
            .build();

    /**
     * The sender wants the call to go on in this room. Release 2 reads and writes the same JSON, without the last field.
     *
     * @param movable whether the room may give way to another; one that release 2 has opened may not, as it would stay
     */
    @JsonTypeName("enter")
    record AskIntoRoom(String room, @Nullable String secret, boolean unlisted, boolean movable)
            implements ControlMessage {
        public AskIntoRoom {
            room = new RoomKey(room, secret, unlisted).name();
        }

        static AskIntoRoom of(RoomKey key, boolean movable) {
            return new AskIntoRoom(key.name(), key.secret(), key.unlisted(), movable);
        }

        RoomKey toKey() {
            return new RoomKey(room, secret, unlisted);
        }

        /** Every member puts two rooms in the same order, so all end in the first, however their messages cross. */
        boolean comesBefore(AskIntoRoom other) {
            return movable == other.movable ? room.compareTo(other.room) < 0 : other.movable;
        }
    }

    /** Whether the sender answered with nobody asked. Until this comes, a person is taken to be there. */
    @JsonTypeName("attendance")
    record Attendance(boolean unattended) implements ControlMessage {}

    default byte[] write() {
        try {
            return JSON.writeValueAsString(this).getBytes(UTF_8);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Every message can be written", e);
        }
    }

    static Optional<ControlMessage> read(byte[] bytes) {
        try {
            return Optional.ofNullable(JSON.readValue(new String(bytes, UTF_8), ControlMessage.class));
        } catch (JsonProcessingException notUnderstood) {
            return Optional.empty();
        }
    }
}
