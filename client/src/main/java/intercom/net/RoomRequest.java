package intercom.net;

import intercom.signal.Names;

/**
 * A room to join. Whoever opens it decides on its password, and whether it is listed.
 *
 * @param password empty for none
 */
public record RoomRequest(String name, String password, boolean unlisted) {
    /** Throws an {@link IllegalArgumentException} with a sentence for the user if the name cannot be one. */
    public RoomRequest {
        name = Names.clean(name);
    }

    public static RoomRequest named(String name) {
        return new RoomRequest(name, "", false);
    }

    @Override
    public String toString() {
        return "RoomRequest[" + name + "]";
    }
}
