package intercom.server.internal.directory;

import intercom.secure.Secrets;
import intercom.signal.Names;

/**
 * One connection's use of a name.
 *
 * @param key the name as it is compared
 * @param session random, and new for each connection
 * @param channels whether both the client and its node have channels; an older node leaves the field out
 */
public record Party(String name, String key, String session, boolean channels) {
    public static Party named(String typed, boolean channels) {
        String name = Names.clean(typed);
        return new Party(name, Names.key(name), Secrets.token(), channels);
    }

    /** Stands for whoever may hold the name. */
    public static Party unknown(String name, String key) {
        return new Party(name, key, "", false);
    }
}
