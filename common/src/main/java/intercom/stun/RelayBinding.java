package intercom.stun;

import java.util.HexFormat;
import java.util.Optional;

/**
 * A client's request that the relay know it by the address that this datagram comes from. The relay agrees only once the
 * client repeats a cookie that was sent to that address, so nobody can point a call's audio at a stranger.
 *
 * @param ticket from the {@code accepted} message, as 32 hexadecimal digits
 * @param cookie the relay's latest for this address, as 32 hexadecimal digits
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public record RelayBinding(String ticket, String cookie) {
    public static final int COOKIE_BYTES = 16;

    /** Starts a challenge. Over TCP, which needs no cookie, it is sent alone and confirms the ticket. */
    public static final byte FROM_RELAY = (byte) 0xA1;

    private static final byte FROM_CLIENT = (byte) 0xA0;
    private static final int COOKIE_OFFSET = 17;
    private static final int BYTES = COOKIE_OFFSET + COOKIE_BYTES;
    private static final HexFormat HEX = HexFormat.of();

    /** The first request, which only fetches a cookie. */
    public static RelayBinding first(String ticket) {
        return new RelayBinding(ticket, "00".repeat(COOKIE_BYTES));
    }

    public static Optional<RelayBinding> readRequest(byte[] datagram, int length) {
        return read(FROM_CLIENT, datagram, length);
    }

    public static Optional<RelayBinding> readChallenge(byte[] datagram, int length) {
        return read(FROM_RELAY, datagram, length);
    }

    public byte[] asRequest() {
        return write(FROM_CLIENT);
    }

    /** The relay's reply to a wrong cookie: the request that it would accept. */
    public byte[] asChallenge() {
        return write(FROM_RELAY);
    }

    private static Optional<RelayBinding> read(byte type, byte[] datagram, int length) {
        if (length != BYTES || datagram[0] != type) {
            return Optional.empty();
        }
        return Optional.of(new RelayBinding(
                HEX.formatHex(datagram, 1, COOKIE_OFFSET), HEX.formatHex(datagram, COOKIE_OFFSET, BYTES)));
    }

    private byte[] write(byte type) {
        return HEX.parseHex(HEX.toHexDigits(type) + ticket + cookie);
    }
}
