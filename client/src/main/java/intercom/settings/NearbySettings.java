package intercom.settings;

import intercom.nearby.NearbyServer;
import intercom.net.ServerAddress;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Whether the local network may be used, and the server that the user visits in place of their own.
 *
 * @param visiting a server that was picked under Nearby or that an invitation led to; empty for none
 * @param visitingName what that server was listed as; empty if it was not
 * @param passwords by server, so that none is ever given to another
 */
public record NearbySettings(
        Consent localNetwork, String visiting, String visitingName, Map<String, String> passwords) {
    public static final NearbySettings DEFAULT = new NearbySettings(Consent.UNASKED, "", "", Map.of());

    /** The user's answer. Nothing is announced or sought unless it is {@code ON}. */
    public enum Consent {
        UNASKED,
        ON,
        OFF;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public NearbySettings {
        visiting = visiting.isBlank() ? "" : ServerAddress.parse(visiting).toString();
        passwords = Map.copyOf(passwords);
    }

    public boolean agreed() {
        return localNetwork == Consent.ON;
    }

    public boolean away() {
        return !visiting.isEmpty();
    }

    /** Of the visited server. */
    public String password() {
        return passwords.getOrDefault(visiting, "");
    }

    /** Refusing consent, or taking it back, also ends a visit to a server that can only be found by seeking. */
    public NearbySettings withAgreed(boolean agreed) {
        NearbySettings next = new NearbySettings(agreed ? Consent.ON : Consent.OFF, visiting, visitingName, passwords);
        boolean seeks = away()
                && NearbyServer.isLastingHost(ServerAddress.parse(visiting).host());
        return seeks && !agreed && localNetwork != Consent.OFF ? next.withoutVisit() : next;
    }

    public NearbySettings withVisit(String server, String name) {
        return new NearbySettings(localNetwork, server, name, passwords);
    }

    public NearbySettings withoutVisit() {
        return withVisit("", "");
    }

    public NearbySettings withPassword(String password) {
        Map<String, String> next = new HashMap<>(passwords);
        next.put(visiting, password);
        return new NearbySettings(localNetwork, visiting, visitingName, next);
    }

    /** Leaves out the passwords, which must not reach a log. */
    @Override
    public String toString() {
        return "local network " + localNetwork + (away() ? ", visiting " + visiting : "");
    }
}
