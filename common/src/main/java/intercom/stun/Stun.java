package intercom.stun;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * The binding request and response of STUN (RFC 8489), which tell a client its public address.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Stun {
    public static final int TRANSACTION_BYTES = 12;

    private static final short BINDING_REQUEST = 0x0001;
    private static final short BINDING_RESPONSE = 0x0101;
    private static final short XOR_MAPPED_ADDRESS = 0x0020;
    private static final int MAGIC_COOKIE = 0x2112A442;
    private static final int HEADER_BYTES = 20;
    private static final int COOKIE_OFFSET = 4;

    private Stun() {}

    public static byte[] request(byte[] transaction) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .putShort(BINDING_REQUEST)
                .putShort((short) 0)
                .putInt(MAGIC_COOKIE)
                .put(transaction)
                .array();
    }

    /** The response to a datagram from {@code source}, if it is a binding request. Its attributes are ignored. */
    public static Optional<byte[]> respond(byte[] datagram, int length, InetSocketAddress source) {
        if (!is(BINDING_REQUEST, datagram, length)) {
            return Optional.empty();
        }
        byte[] address = mask(source.getAddress().getAddress(), datagram);
        return Optional.of(ByteBuffer.allocate(HEADER_BYTES + 8 + address.length)
                .putShort(BINDING_RESPONSE)
                .putShort((short) (8 + address.length))
                .put(datagram, COOKIE_OFFSET, HEADER_BYTES - COOKIE_OFFSET)
                .putShort(XOR_MAPPED_ADDRESS)
                .putShort((short) (4 + address.length))
                .putShort((short) (address.length == 4 ? 1 : 2))
                .putShort((short) (source.getPort() ^ (MAGIC_COOKIE >>> 16)))
                .put(address)
                .array());
    }

    /** The address in a datagram, if it is a response to this request. */
    public static Optional<InetSocketAddress> mappedAddress(byte[] datagram, int length, byte[] request) {
        if (!is(BINDING_RESPONSE, datagram, length)
                || !Arrays.equals(datagram, COOKIE_OFFSET, HEADER_BYTES, request, COOKIE_OFFSET, HEADER_BYTES)) {
            return Optional.empty();
        }
        ByteBuffer message = ByteBuffer.wrap(datagram);
        for (int at = HEADER_BYTES; at + 4 <= length; ) {
            int size = message.getChar(at + 2);
            if (message.getShort(at) == XOR_MAPPED_ADDRESS && (size == 8 || size == 20) && at + 4 + size <= length) {
                byte[] address = mask(Arrays.copyOfRange(datagram, at + 8, at + 4 + size), datagram);
                return Optional.of(socketAddress(address, message.getChar(at + 6) ^ (MAGIC_COOKIE >>> 16)));
            }
            at += 4 + ((size + 3) & ~3);
        }
        return Optional.empty();
    }

    /** Joins 4 or 16 address bytes and a port. */
    public static InetSocketAddress socketAddress(byte[] address, int port) {
        try {
            return new InetSocketAddress(InetAddress.getByAddress(address), port);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("An address has 4 or 16 bytes", e);
        }
    }

    private static boolean is(short type, byte[] datagram, int length) {
        ByteBuffer message = ByteBuffer.wrap(datagram);
        return length >= HEADER_BYTES
                && length % 4 == 0
                && message.getShort(0) == type
                && message.getChar(2) == length - HEADER_BYTES
                && message.getInt(COOKIE_OFFSET) == MAGIC_COOKIE;
    }

    private static byte[] mask(byte[] address, byte[] message) {
        byte[] masked = new byte[address.length];
        for (int i = 0; i < address.length; i++) {
            masked[i] = (byte) (address[i] ^ message[COOKIE_OFFSET + i]);
        }
        return masked;
    }
}
