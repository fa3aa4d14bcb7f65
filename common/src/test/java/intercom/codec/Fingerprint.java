package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** The product of decoded sound with fixed noise. Any change to it shows, but for a last bit rounded the other way. */
public final class Fingerprint {
    private Fingerprint() {}

    public static double of(String base64Payloads) {
        List<byte[]> payloads = Arrays.stream(base64Payloads.split(" "))
                .map(Base64.getDecoder()::decode)
                .toList();
        Framing framing = Objects.requireNonNull(Framing.of(payloads.get(0), payloads.get(0).length));
        Decoder decoder = new Decoder(framing);
        short[] heard = new short[2 * framing.chunkFrames()];
        Random random = new Random(1);
        double product = 0;
        for (byte[] bytes : payloads) {
            assertThat(decoder.decode(bytes, bytes.length, heard)).isTrue();
            for (short sample : heard) {
                product += sample * random.nextGaussian();
            }
        }
        return product / Math.sqrt(heard.length * payloads.size());
    }
}
