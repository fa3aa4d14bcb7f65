package intercom.call.internal.hosting;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Where other machines can reach this one. IPv4 only: these are read aloud and typed by hand. */
public final class HostAddresses {
    /** Networks of containers and virtual machines, which end at this machine. */
    private static final Pattern INWARD = Pattern.compile(
            "(?i)^(docker|br-|veth|virbr|lx[cd]br|podman|cni|vmnet|vboxnet|bridge\\d)|virtualbox|vmware|hyper-v");

    /** One address of a network card. */
    record Candidate(String card, boolean tunnel, InetAddress address) {
        private int remoteness() {
            if (INWARD.matcher(card).find()) {
                return 2;
            }
            return tunnel || address.isLinkLocalAddress() ? 1 : 0;
        }
    }

    private HostAddresses() {}

    /** The likeliest first. */
    public static List<String> all() {
        List<Candidate> candidates = new ArrayList<>();
        try {
            for (NetworkInterface card : Collections.list(NetworkInterface.getNetworkInterfaces())) {
                if (card.isUp() && !card.isLoopback()) {
                    String name = card.getName() + " " + card.getDisplayName();
                    boolean tunnel = card.isPointToPoint();
                    card.inetAddresses().forEach(address -> candidates.add(new Candidate(name, tunnel, address)));
                }
            }
        } catch (SocketException noNetwork) {
            return List.of();
        }
        return ranked(candidates);
    }

    static List<String> ranked(List<Candidate> candidates) {
        return candidates.stream()
                .filter(candidate -> candidate.address() instanceof Inet4Address)
                .sorted(Comparator.comparingInt(Candidate::remoteness))
                .map(candidate -> candidate.address().getHostAddress())
                .toList();
    }
}
