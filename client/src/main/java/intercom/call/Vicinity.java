package intercom.call;

import intercom.nearby.NearbyServer;
import java.util.List;

/**
 * What a phone knows of the local network.
 *
 * @param servers those that others announce, by name; empty unless the user has agreed
 * @param announced whether the server that runs here is announced on some network
 * @param question what the user has yet to be asked
 */
public record Vicinity(List<NearbyServer> servers, boolean announced, Question question) {
    public static final Vicinity UNKNOWN = new Vicinity(List.of(), false, Question.NONE);

    /** What a first run asks. Somebody who has used the window before has a name already. */
    public enum Question {
        NONE,
        NETWORK,
        NAME_AND_NETWORK
    }
}
