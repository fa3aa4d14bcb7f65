package intercom.codec.internal.hearing;

import static intercom.codec.internal.entropy.RangeEncoder.FREQUENCY_BITS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** What the trainers of odds share. */
public final class Odds {
    private Odds() {}

    /** From raw 16-bit little-endian samples. */
    public static short[] readClip(String file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(file)));
        short[] sound = new short[bytes.remaining() / 2];
        bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(sound);
        return sound;
    }

    /** A line of a file of odds. A share of it is spread evenly, so that no sound unlike the clips costs very much. */
    public static String row(double[] seen, double evenShare) {
        double total = Arrays.stream(seen).sum();
        int spare = (1 << FREQUENCY_BITS) - seen.length;
        int[] frequencies = new int[seen.length];
        int commonest = 0;
        for (int symbol = 0; symbol < seen.length; symbol++) {
            double share = (1 - evenShare) * seen[symbol] / total + evenShare / seen.length;
            frequencies[symbol] = 1 + (int) (spare * share);
            commonest = seen[symbol] > seen[commonest] ? symbol : commonest;
        }
        frequencies[commonest] +=
                (1 << FREQUENCY_BITS) - Arrays.stream(frequencies).sum();
        return Arrays.stream(frequencies).mapToObj(Integer::toString).collect(Collectors.joining(" ", "", "\n"));
    }
}
