package intercom.codec.internal.payload;

import intercom.codec.CodecSettings;
import intercom.codec.Effort;
import intercom.codec.Framing;
import intercom.codec.PayloadFormat;
import intercom.codec.Rate;
import intercom.codec.Tuning;
import intercom.codec.internal.coder.CoefficientDecoder;
import intercom.codec.internal.coder.CoefficientEncoder;
import intercom.codec.internal.hearing.HearingDecoder;
import intercom.codec.internal.hearing.HearingEncoder;
import intercom.codec.internal.plain.LosslessCoder;
import intercom.codec.internal.plain.PlainCoder;
import intercom.codec.internal.trellis.TrellisDecoder;
import intercom.codec.internal.trellis.TrellisEncoder;
import intercom.codec.internal.trellis.TrellisPayload;
import intercom.wavelet.Bands;
import java.util.EnumMap;
import java.util.Map;

/** The ways to code a payload's body. */
enum Coding {
    PLAIN,
    LOSSLESS,
    HEARING,
    TRELLIS_2,
    TRELLIS_3;

    static Coding of(CodecSettings settings, Effort effort, boolean longMemory) {
        if (settings.rate() instanceof Rate.Lossless) {
            return LOSSLESS;
        }
        if (!(settings.rate() instanceof Rate.Bitrate bitrate) || settings.tuning() != Tuning.HEARING) {
            return PLAIN;
        }
        // Short tiles do not repay a richer description.
        if (settings.format() == PayloadFormat.V1 || effort == Effort.LEAST || settings.chunkFrames() < 256) {
            return HEARING;
        }
        if (settings.format() == PayloadFormat.V3 && longMemory) {
            return TRELLIS_3;
        }
        // Without backward prediction, the hearing coder scores about as well from these rates up, in far less time.
        return bitrate.kbps() < (settings.chunkFrames() == 256 ? 48 : 128) ? TRELLIS_2 : HEARING;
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
            encoders.put(TRELLIS_2, new TrellisEncoder(bands, sampleRate, PayloadFormat.V2));
            encoders.put(TRELLIS_3, new TrellisEncoder(bands, sampleRate, PayloadFormat.V3));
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
            decoders.put(TRELLIS_2, new HearingDecoder(bands, new TrellisPayload(bands, PayloadFormat.V2)));
            decoders.put(TRELLIS_3, new TrellisDecoder(bands));
        }
        return decoders;
    }
}
