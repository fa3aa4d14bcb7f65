package intercom.net.internal.calling;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.net.RoomRequest;
import intercom.secure.Secrets;
import intercom.signal.ClientMessage;
import intercom.signal.ClientMessage.Enter;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the messages that open rooms. Each is for one stay, and is sent again after every lost connection. */
final class RoomKeys {
    private RoomKeys() {}

    /** The server is given a digest, so that it does not read a password which people may use elsewhere. */
    static Enter of(RoomRequest request) {
        byte[] password =
                Normalizer.normalize(request.password(), Normalizer.Form.NFC).getBytes(UTF_8);
        byte[] purpose = ("room " + Names.key(request.name())).getBytes(UTF_8);
        String secret = password.length == 0 ? null : HexFormat.of().formatHex(Secrets.derive(password, purpose));
        return newStay(request.name(), secret, request.unlisted());
    }

    /** A room that nobody finds or enters unless they are asked in. */
    static Enter forCall() {
        return newStay("call-" + Secrets.token().substring(0, 8), Secrets.token(), true);
    }

    static byte[] write(Enter key) {
        return Protocol.write(key).getBytes(UTF_8);
    }

    /** Makes our own key of one that a peer has sent. */
    static Optional<Enter> read(byte[] sent) {
        try {
            ClientMessage message = Protocol.readFromClient(new String(sent, UTF_8));
            return message instanceof Enter theirs
                    ? Optional.of(newStay(theirs.room(), theirs.secret(), theirs.unlisted()))
                    : Optional.empty();
        } catch (ProtocolException e) {
            return Optional.empty();
        }
    }

    private static Enter newStay(String room, @Nullable String secret, boolean unlisted) {
        return new Enter(room, secret, unlisted, Secrets.token());
    }
}
