package intercom.codec.internal.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import intercom.codec.internal.tables.NumberRows;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FilterDesignTest {
    @Test
    void theFiltersAreThoseThatTheirDesignGives() throws IOException {
        List<double[]> shipped = NumberRows.read(HearingTree.FILTERS);
        assertArrayEquals(FilterDesign.longFilter(), shipped.get(0), 1e-8);
        assertArrayEquals(FilterDesign.shortFilter(), shipped.get(1), 1e-8);
    }
}
