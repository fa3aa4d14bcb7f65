package intercom.media.internal.wire;

import intercom.media.PacketSink;

/**
 * A Cauchy Reed-Solomon code over GF(256): any n parity packets of a group rebuild any n of its packets. A packet
 * enters the code as a symbol, which is its 16-bit length and then its bytes, padded with zeros.
 */
public final class ErasureCode {
    public static final int MAX_PACKETS = 8;
    public static final int MAX_ROWS = 4;
    public static final int LENGTH_BYTES = 2;
    public static final int MAX_SYMBOL_BYTES = PacketSink.MAX_PACKET_BYTES - Header.Kind.PARITY.headerBytes;
    public static final int MAX_PROTECTED_BYTES = MAX_SYMBOL_BYTES - LENGTH_BYTES;

    private static final int FIELD_POLYNOMIAL = 0x11D;
    private static final byte[][] PRODUCTS = new byte[256][256];
    private static final int[] INVERSES = new int[256];

    static {
        for (int a = 1; a < 256; a++) {
            for (int b = 1; b < 256; b++) {
                int doubled = (PRODUCTS[a][b / 2] & 0xFF) << 1;
                int product = (doubled > 0xFF ? doubled ^ FIELD_POLYNOMIAL : doubled) ^ (b % 2 * a);
                PRODUCTS[a][b] = (byte) product;
                if (product == 1) {
                    INVERSES[a] = b;
                }
            }
        }
    }

    private ErasureCode() {}

    /** The weight of a group's packet number {@code column} in its parity number {@code row}. */
    public static int weight(int row, int column) {
        return INVERSES[row ^ (MAX_ROWS + column)];
    }

    /** Adds a packet's share to a parity symbol. Doing so again takes it out. */
    public static void addPacket(byte[] symbol, int weight, byte[] packet, int length) {
        byte[] times = PRODUCTS[weight];
        symbol[0] ^= times[length >> 8];
        symbol[1] ^= times[length & 0xFF];
        for (int i = 0; i < length; i++) {
            symbol[LENGTH_BYTES + i] ^= times[packet[i] & 0xFF];
        }
    }

    /**
     * Solves {@code weights * packets = symbols} in place, leaving the packets' symbols in {@code symbols}. No pivot
     * is ever zero, since every square part of a Cauchy matrix is invertible.
     */
    public static void solve(byte[][] weights, byte[][] symbols, int unknowns, int symbolBytes) {
        for (int pivot = 0; pivot < unknowns; pivot++) {
            int inverse = INVERSES[weights[pivot][pivot] & 0xFF];
            scale(weights[pivot], inverse, unknowns);
            scale(symbols[pivot], inverse, symbolBytes);
            for (int row = 0; row < unknowns; row++) {
                int factor = row == pivot ? 0 : weights[row][pivot] & 0xFF;
                addScaled(weights[row], factor, weights[pivot], unknowns);
                addScaled(symbols[row], factor, symbols[pivot], symbolBytes);
            }
        }
    }

    private static void scale(byte[] values, int factor, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = PRODUCTS[factor][values[i] & 0xFF];
        }
    }

    private static void addScaled(byte[] sum, int factor, byte[] values, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] ^= PRODUCTS[factor][values[i] & 0xFF];
        }
    }
}
