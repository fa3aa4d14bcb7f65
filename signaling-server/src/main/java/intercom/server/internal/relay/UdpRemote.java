package intercom.server.internal.relay;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnresolvedAddressException;
import java.nio.channels.UnsupportedAddressTypeException;

/** An address, and the socket at which it reached us. */
record UdpRemote(InetSocketAddress address, DatagramChannel socket) implements Remote {
    @Override
    public void send(byte[] datagram, int length) {
        try {
            socket.send(ByteBuffer.wrap(datagram, 0, length), address);
        } catch (IOException | UnsupportedAddressTypeException | UnresolvedAddressException unreachable) {
            // As good as lost on the way.
        }
    }
}
