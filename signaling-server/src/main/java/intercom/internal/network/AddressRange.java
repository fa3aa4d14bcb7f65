package intercom.internal.network;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A block of IP addresses, such as {@code 10.0.0.0/8}. Bits beyond the prefix are zero. */
public record AddressRange(BigInteger prefix, int prefixBits, int addressBits) {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile("(" + OCTET + "\\.){3}" + OCTET);
    private static final Pattern IPV6 = Pattern.compile("[0-9A-Fa-f]*:[0-9A-Fa-f:.]+");
    private static final int IPV6_SUBSCRIBER_BITS = 64;

    /**
     * Reads a block, or one address.
     *
     * @throws IllegalArgumentException with the end of a sentence for the user
     */
    public static AddressRange parse(String typed) {
        String[] parts = typed.strip().split("/", 2);
        InetAddress address = literal(parts[0]).orElseThrow(() -> invalid(typed));
        int most = 8 * address.getAddress().length;
        if (parts.length == 2 && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > most)) {
            throw invalid(typed);
        }
        return around(address, parts.length == 2 ? Integer.parseInt(parts[1]) : most);
    }

    /** What counts as one client: an IPv4 address, or the /64 from which one IPv6 host can pick addresses at will. */
    public static AddressRange ofClient(InetAddress address) {
        return around(address, Math.min(8 * address.getAddress().length, IPV6_SUBSCRIBER_BITS));
    }

    /** Never asks DNS. */
    public static Optional<InetAddress> literal(String text) {
        try {
            if (IPV4.matcher(text).matches()) {
                return Optional.of(InetAddress.getByName(text));
            }
            // In brackets it cannot be taken for a host name.
            return IPV6.matcher(text).matches()
                    ? Optional.of(InetAddress.getByName("[" + text + "]"))
                    : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    public static boolean anyContains(List<AddressRange> ranges, InetAddress address) {
        return ranges.stream()
                .anyMatch(range -> range.addressBits == 8 * address.getAddress().length
                        && range.equals(around(address, range.prefixBits)));
    }

    private static AddressRange around(InetAddress address, int prefixBits) {
        int addressBits = 8 * address.getAddress().length;
        int hostBits = addressBits - prefixBits;
        BigInteger prefix =
                new BigInteger(1, address.getAddress()).shiftRight(hostBits).shiftLeft(hostBits);
        return new AddressRange(prefix, prefixBits, addressBits);
    }

    private static IllegalArgumentException invalid(String typed) {
        return new IllegalArgumentException(
                "must be an IP address or a block such as 10.0.0.0/8 or fd00::/8, not '" + typed + "'.");
    }
}
