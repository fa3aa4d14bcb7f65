package intercom.signal;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** What a side call is for: one that goes on beside whatever else its two ends do. In JSON the name is in lower case. */
public enum Purpose {
    /** The caller speaks and the callee only plays. */
    ANNOUNCE,
    /** The caller listens to the callee. */
    MONITOR,
    /** Stands for any purpose that a later release added. */
    @JsonEnumDefaultValue
    OTHER
}
