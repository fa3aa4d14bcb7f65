package intercom.net.internal.path;

import intercom.internal.message.Message;
import java.util.Optional;

/** A connection that carries datagrams to the relay and back. No method blocks. */
public interface Tunnel {
    /** Opens tunnels, where the server has them. */
    @FunctionalInterface
    interface Opener {
        Optional<Tunnel> open(Receiver receiver);
    }

    /** Called on the port's thread. */
    @FunctionalInterface
    interface Receiver {
        void receive(Tunnel from, byte[] datagram, long nowNanos);
    }

    /** Presents the call's ticket, once the tunnel is open. The relay answers each time. */
    void bind(String ticket);

    /** For one thread at a time, which may be the microphone's: it takes no lock and allocates nothing. */
    void send(byte[] datagram, int length);

    boolean isClosed();

    /** Why it could not be opened or was closed by the server, if that is known. */
    Optional<Message> problem();

    /** Sends the datagrams that are still to be sent first, and never a ticket. */
    void close();
}
