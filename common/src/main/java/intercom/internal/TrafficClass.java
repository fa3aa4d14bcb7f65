package intercom.internal;

/** What sockets put in the IP header's traffic class, whose upper six bits are the DSCP. */
public final class TrafficClass {
    /** Expedited forwarding, DSCP 46, which RFC 4594 gives to telephony. */
    public static final int VOICE = 46 << 2;

    private TrafficClass() {}
}
