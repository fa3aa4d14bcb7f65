package intercom.net.internal.group;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** What somebody does in a room. */
public enum Role {
    @JsonEnumDefaultValue
    SPEAKER,
    /** Never sends sound. */
    LISTENER,
    /** Sends a programme, which the others turn down under speech. */
    FEED
}
