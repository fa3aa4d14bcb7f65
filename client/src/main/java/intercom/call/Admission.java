package intercom.call;

import intercom.secure.PeerKey;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a name with a key may hear us, whoever placed the call.
 *
 * @param guests the only people who may; empty for anybody, unless there are {@code approvals}
 * @param approvals whether everybody else is refused with a code, and admitted once the profile's {@code Approvals} have them
 */
public record Admission(OnChangedKey onChangedKey, List<Guest> guests, boolean approvals) {
    public static final Admission ANYBODY = new Admission(OnChangedKey.WARN, List.of());

    /** For a phone with a person at it. */
    public static final Admission ASK_FIRST = new Admission(OnChangedKey.HOLD, List.of());

    public Admission {
        guests = List.copyOf(guests);
    }

    public Admission(OnChangedKey onChangedKey, List<Guest> guests) {
        this(onChangedKey, guests, false);
    }

    /** What to do about a name that is trusted with another key. */
    public enum OnChangedKey {
        WARN,
        /** The call connects, but the peer hears nothing until the user decides. */
        HOLD,
        REFUSE
    }

    /** Somebody who is allowed, with this key or else with the one that is trusted for the name at the time. */
    public record Guest(String name, Optional<PeerKey> key) {}
}
