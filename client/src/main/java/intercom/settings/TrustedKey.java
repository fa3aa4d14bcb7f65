package intercom.settings;

import intercom.secure.PeerKey;
import intercom.signal.Names;

/**
 * The key that a name is trusted to have.
 *
 * @param server as {@link AddressBook#label} writes it; {@link #ANY_SERVER} for a key from release 1, which noted none
 * @param key in hexadecimal
 * @param autoAnswer whether the window answers calls from this name with this key at once
 */
public record TrustedKey(String server, String name, String key, boolean autoAnswer) {
    public static final String ANY_SERVER = "";

    public TrustedKey {
        key = new PeerKey(key).hex();
    }

    boolean isFor(String server, String name) {
        return this.server.equals(server) && Names.same(this.name, name);
    }
}
