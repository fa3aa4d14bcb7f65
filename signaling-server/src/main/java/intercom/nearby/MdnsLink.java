package intercom.nearby;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;

/** mDNS on one network, for Intercom's type of service. No method blocks. */
interface MdnsLink {
    /** This machine's networks. */
    interface Source {
        /** An address in each network that takes multicast, real networks first. */
        List<InetAddress> addresses();

        MdnsLink open(InetAddress address) throws IOException;
    }

    /** Called on any thread. */
    interface Browser {
        void found(String instance, InetSocketAddress address, Map<String, String> text);

        void lost(String instance);
    }

    void publish(String instance, int port, Map<String, String> text) throws IOException;

    void browse(Browser browser);

    /** Whether it has given up, and must be replaced. */
    boolean isBroken();

    /** Withdraws what was published, in the background. */
    void close();
}
