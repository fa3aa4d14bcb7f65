package intercom.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What an encoder says in a first frame that holds no sound: where the sound lies in what a decoder gives.
 *
 * @param codedFrames all that a decoder will give, or 0 if that is not stated
 * @param leadFrames the silence that the encoder and the decoder put in front
 * @param soundFrames what the encoder was given, if {@code codedFrames} is stated
 */
record Mp3Info(long codedFrames, int leadFrames, long soundFrames) {
    private static final int DECODER_DELAY = 529;
    private static final int USUAL_ENCODER_DELAY = 576;
    static final Mp3Info UNSTATED = of(0, USUAL_ENCODER_DELAY, 0);

    private static final int VBRI_OFFSET = 36;
    private static final int VBRI_COUNT_OFFSET = 14;

    /** The Xing tag's fields, each there if its bit is set: frames, bytes, a table for seeking, and quality. */
    private static final int[] XING_FIELD_BYTES = {4, 4, 100, 4};

    /** From the encoder's name, which follows those, to its delay and padding of 12 bits each. */
    private static final int LAME_DELAY_OFFSET = 21;

    /** Empty for a frame of sound. */
    static Optional<Mp3Info> in(Mp3Header header, ByteBuffer frame) {
        int at = Mp3Header.BYTES + header.sideInfoBytes();
        if (holds(frame, VBRI_OFFSET, "VBRI", VBRI_COUNT_OFFSET + 4)) {
            long count = Integer.toUnsignedLong(frame.getInt(VBRI_OFFSET + VBRI_COUNT_OFFSET));
            return Optional.of(of(count * header.frames(), USUAL_ENCODER_DELAY, 0));
        } else if (!holds(frame, at, "Xing", 12) && !holds(frame, at, "Info", 12)) {
            return Optional.empty();
        }
        int flags = frame.getInt(at + 4);
        at += 8;
        long coded = (flags & 1) * Integer.toUnsignedLong(frame.getInt(at)) * header.frames();
        for (int field = 0; field < XING_FIELD_BYTES.length; field++) {
            at += (flags >> field & 1) * XING_FIELD_BYTES[field];
        }
        if (at + LAME_DELAY_OFFSET + 4 > frame.limit() || frame.get(at) == 0) {
            return Optional.of(of(coded, USUAL_ENCODER_DELAY, 0));
        }
        int gaps = frame.getInt(at + LAME_DELAY_OFFSET) >>> 8;
        return Optional.of(of(coded, gaps >> 12, gaps & 0xFFF));
    }

    private static Mp3Info of(long coded, int delay, int padding) {
        return new Mp3Info(coded, delay + DECODER_DELAY, Math.max(0, coded - delay - Math.max(padding, DECODER_DELAY)));
    }

    private static boolean holds(ByteBuffer frame, int at, String name, int bytes) {
        return at + bytes <= frame.limit() && frame.slice(at, 4).equals(ISO_8859_1.encode(name));
    }
}
