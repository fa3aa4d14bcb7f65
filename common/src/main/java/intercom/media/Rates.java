package intercom.media;

/**
 * The rates of one direction.
 *
 * @param payloadKbps what the codec made
 * @param fecKbps parity and packets sent again, with their headers
 * @param wireKbps everything: payload, error correction, reports, headers, sealing, IP and UDP
 */
public record Rates(double payloadKbps, double fecKbps, double wireKbps) {
    public static final Rates ZERO = new Rates(0, 0, 0);
}
