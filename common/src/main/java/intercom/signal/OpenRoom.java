package intercom.signal;

import java.util.List;

/** A listed room, and who is in it. A {@code locked} one has a password. */
public record OpenRoom(String name, boolean locked, List<String> members) {
    public OpenRoom {
        name = Names.clean(name);
        members = members.stream().map(Names::clean).toList();
    }
}
