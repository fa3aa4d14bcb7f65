package intercom.settings;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The content of {@code routines.json}: what the window does on each server, day after day.
 *
 * @param rejoin whether rooms and monitors come back at a start without a question
 * @param announceKey a key for every program, such as {@code Ctrl+F9}; empty for none
 * @param replyKey likewise
 * @param servers by their {@link AddressBook#label}
 */
public record Routines(boolean rejoin, String announceKey, String replyKey, Map<String, Routine> servers) {
    public static final Routines NONE = new Routines(false, "", "", Map.of());

    public Routines {
        servers = Collections.unmodifiableMap(new TreeMap<>(servers));
    }

    public Routine on(String server) {
        return servers.getOrDefault(server, Routine.NONE);
    }

    public Routines with(String server, Routine routine) {
        Map<String, Routine> all = new TreeMap<>(servers);
        all.put(server, routine);
        all.values().removeIf(Routine.NONE::equals);
        return new Routines(rejoin, announceKey, replyKey, all);
    }

    public Routines withRejoin(boolean rejoin) {
        return new Routines(rejoin, announceKey, replyKey, servers);
    }

    public Routines withAnnounceKey(String announceKey) {
        return new Routines(rejoin, announceKey, replyKey, servers);
    }

    public Routines withReplyKey(String replyKey) {
        return new Routines(rejoin, announceKey, replyKey, servers);
    }
}
