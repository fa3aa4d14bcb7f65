package intercom.net.internal.calling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import intercom.net.internal.group.Remark;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.group.Stance;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the two ends of a leg tell each other on its control channel, as JSON. One that is not understood is ignored. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed interface ControlMessage {
    ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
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

    @JsonTypeName("stance")
    record Stands(Stance stance) implements ControlMessage {
        public Stands {
            requireNonNull(stance);
        }
    }

    @JsonTypeName("remark")
    record Remarks(Remark remark) implements ControlMessage {
        public Remarks {
            requireNonNull(remark);
        }
    }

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
