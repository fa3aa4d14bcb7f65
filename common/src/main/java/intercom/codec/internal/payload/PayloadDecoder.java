package intercom.codec.internal.payload;

import intercom.codec.Framing;
import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.transform.Coefficients;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The half of a decoder that comes before the transform: a payload in, coefficients out. */
public final class PayloadDecoder {
    private final PayloadHeader header;
    private final Map<Coding, CoefficientDecoder> coders;
    private @Nullable CoefficientDecoder latest;

    public PayloadDecoder(Framing framing) {
        header = new PayloadHeader(framing);
        coders = Coding.decoders(framing);
    }

    public boolean accepts(byte[] payload, int length) {
        return coders.containsKey(header.codingOf(payload, length));
    }

    public boolean decode(byte[] payload, int length, Coefficients out) {
        CoefficientDecoder coder = coders.get(header.codingOf(payload, length));
        if (coder != null && latest != null && coder != latest) {
            coder.resumed();
        }
        if (coder == null || !coder.decode(payload, header.length(), length, out.left, out.right)) {
            return false;
        }
        latest = coder;
        return true;
    }

    public void concealed(Coefficients guess) {
        if (latest != null) {
            latest.concealed(guess.left, guess.right);
        }
    }

    public int bandBits(int band) {
        return latest == null ? 0 : latest.bandBits(band);
    }
}
