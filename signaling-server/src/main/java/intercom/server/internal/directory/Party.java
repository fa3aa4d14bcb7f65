package intercom.server.internal.directory;

import intercom.secure.Secrets;
import intercom.signal.Names;

/**
 * One connection's use of a name.
 *
 * @param key the name as it is compared
 * @param session random, and new for each connection
 */
public record Party(String name, String key, String session) {
    public static Party named(String typed) {
        String name = Names.clean(typed);
        return new Party(name, Names.key(name), Secrets.token());
    }
}
