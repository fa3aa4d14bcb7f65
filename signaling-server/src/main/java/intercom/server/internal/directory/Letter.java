package intercom.server.internal.directory;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import intercom.signal.Outcome;
import intercom.signal.Purpose;
import org.jspecify.annotations.Nullable;

/** What one client's node tells another's. A record added here travels between nodes with no further work. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Letter {
    /** A letter between the two halves of a call. */
    sealed interface OfCall extends Letter {
        String id();
    }

    /** The name's owner wants it back, unless its holder proves to be alive. */
    @JsonTypeName("challenge")
    record Challenge() implements Letter {}

    /** The first letter of a call. Its fields are those of the message {@code incoming}. */
    sealed interface Opening extends OfCall {}

    @JsonTypeName("offer")
    record Offer(
            String id,
            @Nullable String data,
            boolean leg,
            @Nullable String invitation,
            boolean rooms) implements Opening {}

    /** A type of its own, which an older node drops. It would ignore a new field, and ring as for an ordinary call. */
    @JsonTypeName("side_offer")
    record SideOffer(String id, @Nullable String data, Purpose purpose) implements Opening {}

    @JsonTypeName("rings")
    record Rings(String id) implements OfCall {}

    /** The call is accepted or resumed, and this is the receiver's ticket for the relay. */
    @JsonTypeName("connect")
    record Connect(String id, String ticket) implements OfCall {}

    @JsonTypeName("data")
    record Data(String id, String data) implements OfCall {}

    @JsonTypeName("end")
    record End(String id, Outcome outcome) implements OfCall {}

    /** The sender wants the call back; a {@code reply} only agrees to the receiver's own wish. */
    @JsonTypeName("resume")
    record Resume(String id, boolean reply) implements OfCall {}
}
