package intercom.net.internal.path;

import intercom.internal.network.NetworkCard;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** Which addresses a client offers, and which it sends to when a peer offers them. */
public enum Scope {
    /** The server is on loopback, so the peers are too, and nothing leaves this machine. */
    THIS_MACHINE,
    /** The server is elsewhere, so a peer has no business naming our loopback. */
    NETWORK,
    /** We host a server that the network can reach as well. */
    BOTH;

    public static Scope of(InetSocketAddress server, boolean reachLan) {
        return server.isUnresolved() || !server.getAddress().isLoopbackAddress()
                ? NETWORK
                : reachLan ? BOTH : THIS_MACHINE;
    }

    boolean allows(InetSocketAddress candidate) {
        InetAddress address = candidate.getAddress();
        if (candidate.getPort() == 0
                || address.isAnyLocalAddress()
                || address.isMulticastAddress()
                || address.isLinkLocalAddress()) {
            return false;
        }
        return this == BOTH || address.isLoopbackAddress() == (this == THIS_MACHINE);
    }

    List<InetSocketAddress> localAddresses(List<NetworkCard> cards, int port) {
        return cards.stream()
                .flatMap(card -> card.addresses().stream())
                .map(address -> new InetSocketAddress(address, port))
                .filter(this::allows)
                .toList();
    }
}
