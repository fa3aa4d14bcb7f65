package intercom.signal;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** Why the server refused a message or a connection. In JSON the name is in lower case. */
public enum Refusal {
    BAD_MESSAGE,
    VERSION,
    PASSWORD,
    BAD_NAME,
    NAME_TAKEN,
    EVICTED,
    RATE_LIMIT,
    TIMEOUT,
    /** Stands for any code that a later release added. It is never sent. */
    @JsonEnumDefaultValue
    OTHER,
    /** The server's directory is down. Never sent to release 1. */
    UNAVAILABLE,
    /** Never sent to release 1. */
    TOO_MANY_GUESSES
}
