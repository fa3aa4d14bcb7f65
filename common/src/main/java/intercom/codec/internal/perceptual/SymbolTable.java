package intercom.codec.internal.perceptual;

import static intercom.codec.internal.entropy.RangeEncoder.FREQUENCY_BITS;

import intercom.codec.internal.entropy.RangeDecoder;
import intercom.codec.internal.entropy.RangeEncoder;
import intercom.codec.internal.tables.NumberRows;
import java.util.Iterator;

/** Fixed odds for the symbols from 0 up. They are integers, so every machine decodes alike. */
public final class SymbolTable {
    private static final int SHORTCUT_BITS = 8;
    private static final int SHORTCUT_SHIFT = FREQUENCY_BITS - SHORTCUT_BITS;

    private final int[] cumulative;

    /** For the top bits of a count, the first symbol that can hold it. */
    private final byte[] shortcuts = new byte[1 << SHORTCUT_BITS];

    private final float[] bits;

    private SymbolTable(double[] frequencies) {
        cumulative = new int[frequencies.length + 1];
        bits = new float[frequencies.length];
        int shortcut = 0;
        for (int symbol = 0; symbol < frequencies.length; symbol++) {
            cumulative[symbol + 1] = cumulative[symbol] + (int) frequencies[symbol];
            bits[symbol] = FREQUENCY_BITS - Octaves.of((float) frequencies[symbol]);
            while (shortcut << SHORTCUT_SHIFT < cumulative[symbol + 1]) {
                shortcuts[shortcut++] = (byte) symbol;
            }
        }
    }

    /** Reads a file of odds that has, for each field in turn, so many tables. */
    public static SymbolTable[][] read(String resource, int[] contexts) {
        Iterator<double[]> rows = NumberRows.read(resource).iterator();
        SymbolTable[][] tables = new SymbolTable[contexts.length][];
        for (int field = 0; field < tables.length; field++) {
            tables[field] = new SymbolTable[contexts[field]];
            for (int context = 0; context < contexts[field]; context++) {
                tables[field][context] = new SymbolTable(rows.next());
            }
        }
        return tables;
    }

    /** About what a symbol costs, for the encoder's choices. */
    public float bits(int symbol) {
        return bits[symbol];
    }

    /** Returns the symbol. */
    public int write(int symbol, RangeEncoder out) {
        out.encode(cumulative[symbol], cumulative[symbol + 1] - cumulative[symbol]);
        return symbol;
    }

    public int read(RangeDecoder in) {
        int count = in.peek();
        int symbol = shortcuts[count >> SHORTCUT_SHIFT];
        while (cumulative[symbol + 1] <= count) {
            symbol++;
        }
        in.consume(cumulative[symbol], cumulative[symbol + 1] - cumulative[symbol]);
        return symbol;
    }
}
