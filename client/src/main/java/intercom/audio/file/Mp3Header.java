package intercom.audio.file;

/** The four bytes that begin a frame of MPEG-1, 2 or 2.5 audio, layer III. */
record Mp3Header(int bits) {
    static final int BYTES = 4;

    private static final int[] RATES = {44_100, 48_000, 32_000};
    private static final int[] MPEG_1_KBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG_2_KBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};

    /** The other methods are only for a header that is. */
    boolean isValid() {
        return isLayerThree() && bitrateIndex() != 0;
    }

    /** Such a frame does not state its size. */
    boolean isFreeFormat() {
        return isLayerThree() && bitrateIndex() == 0;
    }

    boolean hasLayoutOf(Mp3Header other) {
        return sampleRate() == other.sampleRate() && channels() == other.channels();
    }

    int sampleRate() {
        return RATES[bits >> 10 & 3] / (isMpeg1() ? 1 : version() == 2 ? 2 : 4);
    }

    int channels() {
        return (bits >> 6 & 3) == 3 ? 1 : 2;
    }

    /** Of sound, in the sense of one sample for each channel. */
    int frames() {
        return isMpeg1() ? 1152 : 576;
    }

    /** With the header. */
    int frameBytes() {
        int kbits = (isMpeg1() ? MPEG_1_KBITS : MPEG_2_KBITS)[bitrateIndex()];
        return frames() * 125 * kbits / sampleRate() + (bits >> 9 & 1);
    }

    int sideInfoBytes() {
        if (isMpeg1()) {
            return channels() == 1 ? 17 : 32;
        }
        return channels() == 1 ? 9 : 17;
    }

    private boolean isLayerThree() {
        return (bits & 0xFFE6_0000) == 0xFFE2_0000 && version() != 1 && bitrateIndex() != 15 && (bits >> 10 & 3) != 3;
    }

    private boolean isMpeg1() {
        return version() == 3;
    }

    private int version() {
        return bits >> 19 & 3;
    }

    private int bitrateIndex() {
        return bits >> 12 & 15;
    }
}
