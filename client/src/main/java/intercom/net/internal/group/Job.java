package intercom.net.internal.group;

/** What a group is for. All but {@link #TALK} go on beside a call or rooms, and make nobody busy. */
public enum Job {
    /** A call or a room. */
    TALK,
    /** We speak to several people, one way. */
    ANNOUNCING,
    /** Somebody announces to us. */
    ANNOUNCED,
    /** We listen to a station. */
    MONITORING,
    /** Somebody listens to us. */
    MONITORED;

    /** Whether somebody else has begun it, beside whatever we do. */
    public boolean isVisit() {
        return this == ANNOUNCED || this == MONITORED;
    }
}
