package intercom.net.internal.group;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.message.MessageCode;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.secure.Secrets;
import intercom.signal.Names;
import intercom.signal.Protocol;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What opens a room, and how private the room is.
 *
 * @param secret what the server checks; null for a room without a lock
 */
public record RoomKey(String name, @Nullable String secret, boolean unlisted) {
    private static final Pattern RANDOM_NAME = Pattern.compile("call-\\p{XDigit}{8}");

    /** As a peer may choose it, and we pass it on in a message of limited size. */
    private static final Pattern SECRET = Pattern.compile("\\p{Graph}{1," + Protocol.MAX_TEXT_CHARS + "}");

    public RoomKey {
        name = Names.clean(name);
        if (secret != null && !SECRET.matcher(secret).matches()) {
            throw new IllegalArgumentException(
                    "A room's secret has 1 to " + Protocol.MAX_TEXT_CHARS + " printable ASCII characters.");
        }
    }

    /** The server is given a digest, so that it does not read a password which people may use elsewhere. */
    public static RoomKey of(RoomRequest request) {
        byte[] password =
                Normalizer.normalize(request.password(), Normalizer.Form.NFC).getBytes(UTF_8);
        byte[] purpose = ("room " + Names.key(request.name())).getBytes(UTF_8);
        String secret = password.length == 0 ? null : HexFormat.of().formatHex(Secrets.derive(password, purpose));
        return new RoomKey(request.name(), secret, request.unlisted());
    }

    /**
     * For the invitation's room, so that a guest who comes first opens it as private as it was meant to be.
     *
     * @throws IllegalArgumentException with a sentence for the user if the password is needed, and empty
     */
    public static RoomKey of(Invitation invitation, String password) {
        String room = invitation.room().orElseThrow();
        if (invitation.locked() && password.isEmpty()) {
            throw new IllegalArgumentException(
                    MessageCode.INVITATION_NEEDS_PASSWORD.with(room).text());
        }
        return invitation
                .pass()
                .map(pass -> new RoomKey(room, pass, true))
                .orElseGet(() -> of(new RoomRequest(room, password, invitation.unlisted())));
    }

    /** For a call that grows: a room that nobody finds or enters unless they are asked in. */
    public static RoomKey adHoc() {
        return new RoomKey("call-" + Secrets.token().substring(0, 8), Secrets.token(), true);
    }

    /** Whether this is the name of an {@link #adHoc} room, which means nothing to anybody. */
    public static boolean isRandom(String name) {
        return RANDOM_NAME.matcher(name).matches();
    }

    public boolean isAdHoc() {
        return pass().isPresent();
    }

    /** The secret of an {@link #adHoc} room. No person knows it, so an invitation has to carry it. */
    public Optional<String> pass() {
        return Optional.ofNullable(secret).filter(text -> unlisted && isRandom(name) && Invitation.isPass(text));
    }

    /** Stands for the room in messages between its members, in few bytes whatever its name. */
    public String tag() {
        return HexFormat.of()
                .formatHex(Secrets.derive("tag".getBytes(UTF_8), Names.key(name).getBytes(UTF_8)), 0, 8);
    }

    public boolean locked() {
        return secret != null;
    }

    /** Leaves out the secret, which must not reach a log. */
    @Override
    public String toString() {
        return "RoomKey[" + name + "]";
    }
}
