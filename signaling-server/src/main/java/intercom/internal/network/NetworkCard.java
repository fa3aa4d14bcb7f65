package intercom.internal.network;

import java.net.InetAddress;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A network interface that is up.
 *
 * @param name the system's short name, a space, and the name that it shows, which on Windows is the driver's
 */
public record NetworkCard(String name, boolean pointToPoint, boolean multicast, List<InetAddress> addresses) {
    /** Where a card leads, the likeliest way to other people first. */
    public enum Reach {
        REAL_NETWORK,
        VPN,
        /** Containers and virtual machines, whose networks end at this machine. */
        INWARD,
        LOOPBACK
    }

    /** Many VPNs pose as Ethernet, and on Windows only PPP, SLIP and its own tunnels count as point-to-point. */
    private static final Pattern VPN = Pattern.compile("(?i)^(u?tun\\d|tap\\d|wg|zt|tailscale|ipsec)"
            + "|vpn|tap-win|wintun|wireguard|tailscale|zerotier|hamachi|nordlynx|anyconnect|pangp|fortinet");

    private static final Pattern INWARD = Pattern.compile(
            "(?i)^(docker|br-|veth|virbr|vnet|lx[cd]br|incusbr|podman|cni|cali|flannel|vmnet|vboxnet|bridge\\d)"
                    + "|virtualbox|vmware|hyper-v");

    public NetworkCard {
        addresses = List.copyOf(addresses);
    }

    public Reach reach() {
        if (addresses.stream().anyMatch(InetAddress::isLoopbackAddress)) {
            return Reach.LOOPBACK;
        } else if (pointToPoint || VPN.matcher(name).find()) {
            return Reach.VPN;
        }
        return INWARD.matcher(name).find() ? Reach.INWARD : Reach.REAL_NETWORK;
    }
}
