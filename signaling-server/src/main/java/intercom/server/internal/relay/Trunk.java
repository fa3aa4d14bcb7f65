package intercom.server.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;

/**
 * One end's line between the node that its client reached and its home, the node that issued its ticket. It does not pass
 * through the directory, so sound neither loads that nor stops with it.
 *
 * <p>Each datagram is a kind (1 byte), the home's secret (16), the ticket (16) and any sealed datagram.
 */
record Trunk(UdpRemote node, String secret, String ticket) implements Remote {
    /** To the home: send this end's sound here from now on. */
    static final byte BIND = (byte) 0xB0;
    /** To the home: is the ticket still good? */
    static final byte KEEP = (byte) 0xB1;
    /** From the home: it is. */
    static final byte CONFIRM = (byte) 0xB2;

    static final byte SOUND = (byte) 0xB3;
    static final int HEADER_BYTES = 33;

    private static final int TICKET_OFFSET = 17;
    private static final HexFormat HEX = HexFormat.of();

    static Optional<Trunk> read(byte[] datagram, int length, UdpRemote source) {
        if (length < HEADER_BYTES || datagram[0] < BIND || datagram[0] > SOUND) {
            return Optional.empty();
        }
        return Optional.of(new Trunk(
                source,
                HEX.formatHex(datagram, 1, TICKET_OFFSET),
                HEX.formatHex(datagram, TICKET_OFFSET, HEADER_BYTES)));
    }

    boolean hasSecret(String expected) {
        return MessageDigest.isEqual(secret.getBytes(UTF_8), expected.getBytes(UTF_8));
    }

    void say(byte kind) {
        send(kind, new byte[0], 0);
    }

    @Override
    public void send(byte[] datagram, int length) {
        send(SOUND, datagram, length);
    }

    @Override
    public void confirm() {
        say(CONFIRM);
    }

    private void send(byte kind, byte[] content, int length) {
        ByteBuffer datagram = ByteBuffer.allocate(HEADER_BYTES + length)
                .put(kind)
                .put(HEX.parseHex(secret))
                .put(HEX.parseHex(ticket))
                .put(content, 0, length);
        node.send(datagram.array(), datagram.position());
    }
}
