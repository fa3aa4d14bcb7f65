package intercom.call.internal.leg;

/** Whose sound is turned down for whose. Each gives way to those after it. */
public enum Priority {
    PROGRAMME,
    SPEECH,
    ANNOUNCEMENT
}
