package intercom.signal;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static intercom.signal.Protocol.checkData;
import static intercom.signal.Protocol.checkText;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import org.jspecify.annotations.Nullable;

/** What a client says to the server. A message without an {@code id} is about the sender's oldest call. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface ClientMessage {
    /** {@code owner} is a secret that survives restarts, {@code instance} one that does not; they reclaim the name. */
    @JsonTypeName("register")
    record Register(
            int version,
            String name,
            @Nullable String password,
            @Nullable String owner,
            @Nullable String instance,
            @Nullable Integer revision)
            implements ClientMessage {
        public Register {
            if (version != Protocol.VERSION) {
                throw new IllegalArgumentException("version");
            }
            requireNonNull(name, "name");
            checkText(owner, instance);
        }

        /** Names no revision, like release 1. */
        public Register(
                int version,
                String name,
                @Nullable String password,
                @Nullable String owner,
                @Nullable String instance) {
            this(version, name, password, owner, instance, null);
        }
    }

    /** Asks for one page of names, with or without being registered. */
    @JsonTypeName("list")
    record ListNames(
            @Nullable Integer version,
            @Nullable String password,
            @Nullable String query,
            @Nullable String after,
            @Nullable Integer revision)
            implements ClientMessage {
        public ListNames {
            checkText(query, after);
        }

        /** Names no revision, like release 1. */
        public ListNames(
                @Nullable Integer version, @Nullable String password, @Nullable String query, @Nullable String after) {
            this(version, password, query, after, null);
        }
    }

    /** Asks for the first page of names, now and after changes. */
    @JsonTypeName("watch")
    record Watch(@Nullable String query) implements ClientMessage {
        public Watch {
            checkText(query);
        }
    }

    /**
     * Rings a peer.
     *
     * @param leg whether this is the link between two members of one room
     * @param invitation the room that the peer will be asked into
     * @param purpose makes it a side call, which is neither a leg nor an invitation
     */
    @JsonTypeName("call")
    record Call(
            String to,
            @Nullable String id,
            @Nullable String data,
            @JsonInclude(NON_DEFAULT) boolean leg,
            @Nullable String invitation,
            @Nullable Purpose purpose)
            implements ClientMessage {
        public Call {
            requireNonNull(to, "to");
            checkText(id);
            checkData(data);
            invitation = invitation == null ? null : Names.clean(invitation);
            if (purpose != null && (leg || invitation != null)) {
                throw new IllegalArgumentException("purpose");
            }
        }

        public Call(String to, @Nullable String id, @Nullable String data, boolean leg, @Nullable String invitation) {
            this(to, id, data, leg, invitation, null);
        }

        public Call(String to, @Nullable String id, @Nullable String data) {
            this(to, id, data, false, null);
        }
    }

    @JsonTypeName("accept")
    record Accept(@Nullable String id) implements ClientMessage {}

    @JsonTypeName("decline")
    record Decline(@Nullable String id, @Nullable Outcome reason) implements ClientMessage {}

    /** Ends the call, or cancels it while it rings. */
    @JsonTypeName("hangup")
    record HangUp(@Nullable String id) implements ClientMessage {}

    /** Carries opaque data to the other end. */
    @JsonTypeName("signal")
    record Signal(@Nullable String id, String data) implements ClientMessage {
        public Signal {
            checkData(requireNonNull(data, "data"));
        }
    }

    /** Reminds the server of a call that outlived a connection. It counts once both ends have said it. */
    @JsonTypeName("resume")
    record Resume(String id, String peer, @Nullable Purpose purpose) implements ClientMessage {
        public Resume {
            checkText(requireNonNull(id, "id"), requireNonNull(peer, "peer"));
        }

        public Resume(String id, String peer) {
            this(id, peer, null);
        }
    }

    /**
     * Joins a room, or opens it with this secret and listing.
     *
     * @param visit random, and the same after a lost connection, so that members can tell a return from a new arrival
     * @param returning whether the client was in the room before; if that was unlisted, it is made so again
     * @param keep whether the client stays in its other rooms
     */
    @JsonTypeName("enter")
    record Enter(
            String room,
            @Nullable String secret,
            boolean unlisted,
            @Nullable String visit,
            @JsonInclude(NON_DEFAULT) boolean returning,
            @JsonInclude(NON_DEFAULT) boolean keep)
            implements ClientMessage {
        public Enter {
            room = Names.clean(room);
            checkText(secret, visit);
        }

        public Enter(
                String room, @Nullable String secret, boolean unlisted, @Nullable String visit, boolean returning) {
            this(room, secret, unlisted, visit, returning, false);
        }

        public Enter(String room, @Nullable String secret, boolean unlisted, @Nullable String visit) {
            this(room, secret, unlisted, visit, false);
        }
    }

    /** Leaves that room, or all rooms if it names none. */
    @JsonTypeName("leave")
    record Leave(@Nullable String room) implements ClientMessage {
        public Leave {
            room = room == null ? null : Names.clean(room);
        }

        public Leave() {
            this(null);
        }
    }

    /** From now on, a second caller rings here instead of being told that this client is busy. */
    @JsonTypeName("call_waiting")
    record CallWaiting() implements ClientMessage {}
}
