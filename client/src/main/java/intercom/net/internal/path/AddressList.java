package intercom.net.internal.path;

import intercom.stun.Stun;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The content of an {@code ADDRESSES} datagram: for each address its length (4 or 16), its bytes and the port. */
public final class AddressList {
    static final int MAX_ADDRESSES = 16;

    private AddressList() {}

    static byte[] write(List<InetSocketAddress> addresses) {
        ByteBuffer content = ByteBuffer.allocate(MAX_ADDRESSES * (1 + 16 + 2));
        addresses.stream().limit(MAX_ADDRESSES).forEach(address -> {
            byte[] bytes = address.getAddress().getAddress();
            content.put((byte) bytes.length).put(bytes).putChar((char) address.getPort());
        });
        return Arrays.copyOf(content.array(), content.position());
    }

    /** Reads as far as the content makes sense. */
    public static List<InetSocketAddress> read(byte[] bytes, int length) {
        ByteBuffer content = ByteBuffer.wrap(bytes, 0, length);
        List<InetSocketAddress> addresses = new ArrayList<>();
        while (content.hasRemaining() && addresses.size() < MAX_ADDRESSES) {
            int size = content.get();
            if ((size != 4 && size != 16) || content.remaining() < size + 2) {
                break;
            }
            byte[] address = new byte[size];
            content.get(address);
            addresses.add(Stun.socketAddress(address, content.getChar()));
        }
        return addresses;
    }
}
