package intercom.server.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.util.HashMap;
import java.util.Map;

/** A message for many clients, which is written out only once for each release's wording. For one thread. */
public final class CachedBroadcast {
    private final ServerMessage message;
    private final Map<Boolean, byte[]> written = new HashMap<>();

    public CachedBroadcast(ServerMessage message) {
        this.message = message;
    }

    byte[] json(boolean forReleaseOne) {
        return written.computeIfAbsent(
                forReleaseOne,
                reword -> Protocol.write(reword ? ReleaseOne.reword(message) : message)
                        .getBytes(UTF_8));
    }
}
