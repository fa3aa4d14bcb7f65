package intercom.codec.internal.entropy;

/** Codes the integer coefficients of both channels of a chunk, and notes what each band cost. */
public interface EntropyCoder {
    /** No value's magnitude is greater. */
    int MAX_MAGNITUDE = (1 << 28) - 1;

    void write(int[][] channels, RangeEncoder out, int[] bandBits);

    /** Returns false if the input is malformed. */
    boolean read(RangeDecoder in, int[][] channels, int[] bandBits);

    /** Maps 0, -1, 1, -2... to 0, 1, 2, 3... */
    static int zigzag(int value) {
        return value << 1 ^ value >> 31;
    }

    static int unzigzag(int code) {
        return code >>> 1 ^ -(code & 1);
    }
}
