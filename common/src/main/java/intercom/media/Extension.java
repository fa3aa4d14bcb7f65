package intercom.media;

import java.util.Set;

/** Something in the packets that release 1 does not understand. An end may use it only if its peer has it too. */
public enum Extension {
    /** The codec's second payload format. */
    PAYLOAD_2,
    /** Leaving out the chunks of a silence. */
    PAUSES,
    /** Asking for lost packets again, or for parity of a given size. */
    REPAIR_REQUESTS,
    /** Payloads that are padded to one size. */
    PADDING,
    /** Reports that give the delay of what the reporter hears stage by stage. */
    DELAY_STAGES,
    /** The codec's third payload format. */
    PAYLOAD_3;

    public static final Set<Extension> ALL = Set.of(values());
}
