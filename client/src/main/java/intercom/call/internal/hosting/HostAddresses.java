package intercom.call.internal.hosting;

import intercom.internal.network.NetworkCard;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where other machines can reach this one. IPv4 only: these are read aloud and typed by hand. */
public final class HostAddresses {
    private HostAddresses() {}

    /** The likeliest first. A card that had to make up its address comes after other real ones. */
    public static List<String> of(List<NetworkCard> cards) {
        return cards.stream()
                .sorted(Comparator.comparing(NetworkCard::reach).thenComparing(HostAddresses::isLinkLocal))
                .flatMap(HostAddresses::ipv4)
                .map(InetAddress::getHostAddress)
                .toList();
    }

    private static boolean isLinkLocal(NetworkCard card) {
        return ipv4(card).allMatch(InetAddress::isLinkLocalAddress);
    }

    private static Stream<InetAddress> ipv4(NetworkCard card) {
        return card.addresses().stream()
                .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress());
    }
}
