package intercom.codec.internal.trellis;

import intercom.codec.PayloadFormat;
import intercom.codec.internal.perceptual.SymbolTable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A format's trained odds: a table for each context of each {@link TrellisField}, in that order. */
final class TrellisOdds {
    static final String FILE = "trellis-odds-3.txt";

    private static final String FILE_OF_FORMAT_2 = "trellis-odds-2.txt";
    private static final Map<PayloadFormat, TrellisOdds> READ = new ConcurrentHashMap<>();

    private final SymbolTable[][] tables;

    private TrellisOdds(PayloadFormat format) {
        boolean second = format == PayloadFormat.V2;
        tables = SymbolTable.read(
                second ? FILE_OF_FORMAT_2 : FILE,
                Arrays.stream(TrellisField.values())
                        .filter(field -> !second || field != TrellisField.BACKWARD)
                        .mapToInt(field -> field.contexts)
                        .toArray());
    }

    /** The first call for a format reads its file, which a sound thread has no time for. */
    static TrellisOdds of(PayloadFormat format) {
        return READ.computeIfAbsent(format, TrellisOdds::new);
    }

    /** By context. */
    @SuppressWarnings("EnumOrdinal") // A map would be asked for every symbol.
    SymbolTable[] tables(TrellisField field) {
        return tables[field.ordinal()];
    }
}
