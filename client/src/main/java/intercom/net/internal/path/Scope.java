package intercom.net.internal.path;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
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

    List<InetSocketAddress> localAddresses(int port) {
        try {
            return NetworkInterface.networkInterfaces()
                    .filter(Scope::isUp)
                    .flatMap(NetworkInterface::inetAddresses)
                    .map(address -> new InetSocketAddress(address, port))
                    .filter(this::allows)
                    .toList();
        } catch (SocketException noInterfaces) {
            return List.of();
        }
    }

    private static boolean isUp(NetworkInterface device) {
        try {
            return device.isUp();
        } catch (SocketException removed) {
            return false;
        }
    }
}
