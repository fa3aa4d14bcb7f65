package intercom.codec.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RangeCoderTest {
    @Property(seed = "1", tries = 300)
    void readsBackAnyMixtureFromTheFewestBytes(@ForAll long seed, @ForAll @IntRange(max = 200) int count) {
        // Many ones make long carries.
        int[] values = new Random(seed)
                .ints(count, 0, Integer.MAX_VALUE)
                .map(v -> v % 3 == 0 ? v : Integer.MAX_VALUE)
                .toArray();
        byte[] bytes = new byte[10_000];
        RangeEncoder out = new RangeEncoder();
        out.start(bytes, 3);
        for (int i = 0; i < count; i++) {
            out.wideBits(values[i], i % 31);
            out.uniform(values[i] % (i + 1), i + 1);
            out.rare(values[i] % 7 == 1);
            out.golomb(values[i] >> (1 + i % 31));
            MagnitudeModel.forMean(1L << (i % 38)).write(-(values[i] >> (3 + i % 28)), out);
        }
        int bits = out.bitCount();
        int end = out.finish();

        RangeDecoder in = new RangeDecoder();
        in.start(bytes, 3, end);
        for (int i = 0; i < count; i++) {
            assertThat(in.wideBits(i % 31)).isEqualTo(values[i] & ((1 << (i % 31)) - 1));
            assertThat(in.uniform(i + 1)).isEqualTo(values[i] % (i + 1));
            assertThat(in.rare()).isEqualTo(values[i] % 7 == 1);
            assertThat(in.golomb()).isEqualTo(values[i] >> (1 + i % 31));
            assertThat(MagnitudeModel.forMean(1L << (i % 38)).read(in)).isEqualTo(-(values[i] >> (3 + i % 28)));
        }
        assertThat(in.endsWell()).isTrue();
        assertThat(in.bitCount()).isEqualTo(bits);
        assertThat(end - 3).isLessThanOrEqualTo((bits + 7) / 8);
    }
}
