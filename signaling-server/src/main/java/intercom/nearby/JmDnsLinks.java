package intercom.nearby;

import intercom.internal.network.AddressRange;
import intercom.internal.network.NetworkCard;
import intercom.internal.network.NetworkCards;
import intercom.internal.threads.Daemons;
import intercom.secure.Secrets;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceEvent;
import javax.jmdns.ServiceInfo;
import javax.jmdns.ServiceListener;
import javax.jmdns.impl.DNSStatefulObject;

/** The real networks, with one JmDNS for each. */
final class JmDnsLinks implements MdnsLink.Source {
    private static final String TYPE = "_intercom._tcp.local.";

    static {
        // Left at an hour, a server that lost power would be listed for that long. JmDNS has no other way to set it.
        System.getProperties().putIfAbsent("net.dns.ttl", "60");
    }

    @Override
    public List<InetAddress> addresses() {
        return addressesOn(NetworkCards.MACHINE.list());
    }

    /** A VPN leads to people whom the user does not think of as nearby. */
    static List<InetAddress> addressesOn(List<NetworkCard> cards) {
        List<InetAddress> addresses = cards.stream()
                .filter(card -> card.multicast() && card.reach() != NetworkCard.Reach.VPN)
                .flatMap(card -> usable(card).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (!addresses.stream().allMatch(InetAddress::isLoopbackAddress)) {
            addresses.removeIf(InetAddress::isLoopbackAddress);
        }
        return addresses;
    }

    @Override
    public MdnsLink open(InetAddress address) throws IOException {
        // A random name tells nothing, and conflicts with nobody.
        String name = "intercom-" + Secrets.token().substring(0, 8);
        // Unless the address has a name too, JmDNS waits seconds on a reverse look-up.
        return new Link(JmDNS.create(InetAddress.getByAddress(name, address.getAddress()), name));
    }

    /**
     * All of a card's IPv4 addresses, or else one in each IPv6 network, where a card has many at a time, or else what it gave
     * itself. A link-local IPv6 address means nothing without its interface, and calls never use one.
     */
    private static List<InetAddress> usable(NetworkCard card) {
        List<InetAddress> assigned = card.addresses().stream()
                .filter(address -> !address.isLinkLocalAddress())
                .toList();
        Set<AddressRange> networks = new HashSet<>();
        return Stream.of(
                        assigned.stream().filter(Inet4Address.class::isInstance),
                        assigned.stream().filter(address -> networks.add(AddressRange.ofClient(address))),
                        card.addresses().stream().filter(Inet4Address.class::isInstance))
                .map(Stream::toList)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private record Link(JmDNS dns) implements MdnsLink {
        @Override
        public void publish(String instance, int port, Map<String, String> text) throws IOException {
            dns.registerService(ServiceInfo.create(TYPE, instance, port, 0, 0, text));
        }

        @Override
        public void browse(Browser browser) {
            dns.addServiceListener(TYPE, new ServiceListener() {
                @Override
                public void serviceAdded(ServiceEvent event) {
                    // The collector that JmDNS adds beside each listener asks for the details.
                }

                @Override
                public void serviceResolved(ServiceEvent event) {
                    ServiceInfo info = event.getInfo();
                    Map<String, String> text = new HashMap<>();
                    Collections.list(info.getPropertyNames())
                            .forEach(key -> text.put(key, info.getPropertyString(key)));
                    Stream.of(info.getInetAddresses())
                            .filter(address -> address instanceof Inet4Address || !address.isLinkLocalAddress())
                            .findFirst()
                            .ifPresent(address -> browser.found(
                                    event.getName(), new InetSocketAddress(address, info.getPort()), text));
                }

                @Override
                public void serviceRemoved(ServiceEvent event) {
                    browser.lost(event.getName());
                }
            });
        }

        /** One answer that cannot be sent makes JmDNS close itself, and its public interface does not tell. */
        @Override
        public boolean isBroken() {
            return dns instanceof DNSStatefulObject state
                    && (state.isCanceling() || state.isCanceled() || state.isClosing() || state.isClosed());
        }

        /** JmDNS says goodbye at once, and then takes seconds to repeat it. */
        @Override
        public void close() {
            Daemons.create("nearby-goodbye", () -> {
                        try {
                            dns.close();
                        } catch (IOException e) {
                            // The records expire by themselves.
                        }
                    })
                    .start();
        }
    }
}
