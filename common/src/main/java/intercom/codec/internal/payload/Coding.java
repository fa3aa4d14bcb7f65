package intercom.codec.internal.payload;

import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.codec.PayloadFormat;
import intercom.codec.Rate;
import intercom.codec.Tuning;
import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.codec.internal.hearing.HearingDecoder;
import intercom.codec.internal.hearing.HearingEncoder;
import intercom.codec.internal.lowrate.LowRateEncoder;
import intercom.codec.internal.lowrate.LowRatePayload;
import intercom.codec.internal.plain.LosslessCoder;
import intercom.codec.internal.plain.PlainCoder;
import intercom.wavelet.Bands;
import java.util.EnumMap;
import java.util.Map;

/** The ways to code a payload's body. */
enum Coding {
    PLAIN,
    LOSSLESS,
    HEARING,
    LOW_RATE;

    static Coding of(CodecSettings settings) {
        if (settings.rate() instanceof Rate.Lossless) {
            return LOSSLESS;
        }
        if (!(settings.rate() instanceof Rate.Bitrate bitrate) || settings.tuning() != Tuning.HEARING) {
            return PLAIN;
        }
        boolean low = bitrate.kbps() < leastHearingKbps(settings.chunkFrames());
        return low && settings.format() != PayloadFormat.V1 ? LOW_RATE : HEARING;
    }

    /** From here up the hearing coder scores as well, in far less time. Short tiles do not repay a richer description. */
    private static int leastHearingKbps(int chunkFrames) {
        return chunkFrames >= 512 ? 128 : chunkFrames >= 256 ? 48 : 0;
    }

    /** An encoder for each coding that settings with this framing can ask for. */
    static Map<Coding, CoefficientEncoder> encoders(Framing framing, int sampleRate) {
        Bands bands = framing.bands();
        Map<Coding, CoefficientEncoder> encoders = new EnumMap<>(Coding.class);
        if (framing.lossless()) {
            encoders.put(LOSSLESS, new LosslessCoder(bands));
        } else {
            encoders.put(PLAIN, new PlainCoder(bands));
            encoders.put(HEARING, new HearingEncoder(bands, sampleRate));
            encoders.put(LOW_RATE, new LowRateEncoder(bands, sampleRate));
        }
        return encoders;
    }

    /** A decoder for each coding that payloads with this framing can have. */
    static Map<Coding, CoefficientDecoder> decoders(Framing framing) {
        Bands bands = framing.bands();
        Map<Coding, CoefficientDecoder> decoders = new EnumMap<>(Coding.class);
        if (framing.lossless()) {
            decoders.put(LOSSLESS, new LosslessCoder(bands));
        } else {
            decoders.put(PLAIN, new PlainCoder(bands));
            decoders.put(HEARING, new HearingDecoder(bands));
            decoders.put(LOW_RATE, new HearingDecoder(bands, new LowRatePayload(bands)));
        }
        return decoders;
    }
}
