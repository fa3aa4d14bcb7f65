package intercom.media;

import intercom.codec.CodecSettings;

/**
 * What one end of a call chooses for itself.
 *
 * @param codec how outgoing sound is coded
 * @param adapt whether a congested link may lower the bitrate and lengthen the chunks of {@code codec}
 * @param fec whether outgoing packets that are lost are repaired, by parity or by sending them again
 * @param buffer how long incoming packets wait
 * @param constantRate whether outgoing packets keep one size and pace, in silence too, so that they reveal nothing of the sound
 */
public record MediaSettings(CodecSettings codec, boolean adapt, boolean fec, BufferMode buffer, boolean constantRate) {
    public static final MediaSettings DEFAULT =
            new MediaSettings(CodecSettings.DEFAULT, true, true, BufferMode.AUTOMATIC);

    public MediaSettings(CodecSettings codec, boolean adapt, boolean fec, BufferMode buffer) {
        this(codec, adapt, fec, buffer, false);
    }

    public MediaSettings withCodec(CodecSettings codec) {
        return new MediaSettings(codec, adapt, fec, buffer, constantRate);
    }

    public MediaSettings withAdapt(boolean adapt) {
        return new MediaSettings(codec, adapt, fec, buffer, constantRate);
    }

    public MediaSettings withFec(boolean fec) {
        return new MediaSettings(codec, adapt, fec, buffer, constantRate);
    }

    public MediaSettings withBuffer(BufferMode buffer) {
        return new MediaSettings(codec, adapt, fec, buffer, constantRate);
    }

    public MediaSettings withConstantRate(boolean constantRate) {
        return new MediaSettings(codec, adapt, fec, buffer, constantRate);
    }

    /** Keeps an automatic buffer from falling below {@code floorMs}. A fixed buffer stays as it is. */
    public MediaSettings withBufferFloor(double floorMs) {
        return buffer instanceof BufferMode.Automatic ? withBuffer(new BufferMode.Automatic(floorMs)) : this;
    }
}
