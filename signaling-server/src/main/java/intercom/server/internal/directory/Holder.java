package intercom.server.internal.directory;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A claim to a name. The client's two secrets are kept only as digests, since a store is read by more than the server.
 *
 * @param defences how often the holder has proven to be alive when its name was asked for
 */
public record Holder(
        Party party, @Nullable String owner, @Nullable String instance, int defences) {
    public static Holder of(ClientMessage.Register request) {
        Party party = Party.named(request.name(), Protocol.hasChannels(request.revision()));
        return new Holder(party, digest(request.owner()), digest(request.instance()), 0);
    }

    public boolean sameOwner(Holder other) {
        return owner != null && owner.equals(other.owner);
    }

    public boolean sameInstance(Holder other) {
        return instance != null && instance.equals(other.instance);
    }

    /** Without a secret nobody could prove that a reserved name is theirs. */
    public boolean canReturn() {
        return owner != null || instance != null;
    }

    public Holder defended() {
        return new Holder(party, owner, instance, defences + 1);
    }

    static @Nullable String digest(@Nullable String secret) {
        return secret == null
                ? null
                : HexFormat.of().formatHex(Secrets.derive("name".getBytes(UTF_8), secret.getBytes(UTF_8)), 0, 16);
    }
}
