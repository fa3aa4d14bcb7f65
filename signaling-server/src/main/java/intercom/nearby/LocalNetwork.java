package intercom.nearby;

import java.net.InetAddress;
import java.util.List;
import java.util.function.Consumer;

/**
 * The networks that this machine is on, as they come and go. Nothing is sent but between a call of one of these methods
 * and the closing of its result. Both return at once, and call their listener from another thread, never two at a time.
 */
public interface LocalNetwork {
    /** Closing it takes at most a third of a second. */
    interface Running extends AutoCloseable {
        @Override
        void close();
    }

    static LocalNetwork real() {
        return new MdnsNetwork(new JmDnsLinks(), MdnsNetwork.SCAN_EVERY);
    }

    /** The listener is told the addresses that are announced, at first and after each change. With no network there are none. */
    Running announce(Advert advert, Consumer<List<InetAddress>> listener);

    /** The listener is given the whole list, in order of name, whenever that changes. It starts empty. */
    Running seek(Consumer<List<NearbyServer>> listener);
}
