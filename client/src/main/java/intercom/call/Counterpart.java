package intercom.call;

import intercom.net.CallState;
import intercom.secure.PeerKey;
import java.util.Optional;

/** The other end of a call, once it has proven a key. */
record Counterpart(String name, PeerKey key) {
    static Optional<Counterpart> of(CallState call) {
        if (call instanceof CallState.Incoming incoming) {
            return Optional.ofNullable(incoming.key()).map(key -> new Counterpart(incoming.peer(), key));
        }
        if (call instanceof CallState.Connecting connecting) {
            return Optional.of(new Counterpart(connecting.peer(), connecting.key()));
        }
        return call instanceof CallState.Connected connected
                ? Optional.of(new Counterpart(connected.peer(), connected.key()))
                : Optional.empty();
    }
}
