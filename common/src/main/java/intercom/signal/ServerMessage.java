package intercom.signal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server says to a client. Names are checked here too, because clients show and store them. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface ServerMessage {
    /** A message about one call. */
    sealed interface AboutCall extends ServerMessage {
        String id();
    }

    @JsonTypeName("registered")
    record Registered(
            int version, String name, int udpPort, @Nullable Integer revision) implements ServerMessage {
        public Registered {
            name = Names.clean(name);
            if (udpPort < 1 || udpPort > 65_535) {
                throw new IllegalArgumentException("udpPort");
            }
        }

        /** Names no revision, like release 1. */
        public Registered(int version, String name, int udpPort) {
            this(version, name, udpPort, null);
        }
    }

    /** {@code more} tells whether further names match; {@code online} counts everybody. */
    @JsonTypeName("peers")
    record Peers(String query, List<String> names, boolean more, int online) implements ServerMessage {
        public Peers {
            requireNonNull(query, "query");
            names = List.copyOf(names);
        }
    }

    /** The callee's line was free. {@code peer} is its name as it spells it. */
    @JsonTypeName("ringing")
    record Ringing(String id, String peer) implements AboutCall {
        public Ringing {
            requireNonNull(id, "id");
            peer = Names.clean(peer);
        }
    }

    @JsonTypeName("incoming")
    record Incoming(String id, String from, @Nullable String data) implements ServerMessage {
        public Incoming {
            Protocol.checkText(requireNonNull(id, "id"));
            from = Names.clean(from);
        }
    }

    /** Goes to both ends, each with its own ticket for the relay. */
    @JsonTypeName("accepted")
    record Accepted(String id, String ticket) implements AboutCall {
        public Accepted {
            requireNonNull(id, "id");
            if (!ticket.matches("[0-9a-f]{32}")) {
                throw new IllegalArgumentException("ticket");
            }
        }
    }

    @JsonTypeName("signal")
    record Signal(String id, String data) implements AboutCall {
        public Signal {
            requireNonNull(id, "id");
            requireNonNull(data, "data");
        }
    }

    @JsonTypeName("ended")
    record Ended(String id, Outcome reason, String message) implements AboutCall {
        public Ended {
            requireNonNull(id, "id");
            requireNonNull(reason, "reason");
        }
    }

    /** Somebody called while this client was in another call. */
    @JsonTypeName("missed")
    record Missed(String from) implements ServerMessage {
        public Missed {
            from = Names.clean(from);
        }
    }

    @JsonTypeName("error")
    record Refused(Refusal code, String message) implements ServerMessage {
        public Refused {
            requireNonNull(code, "code");
        }
    }
}
