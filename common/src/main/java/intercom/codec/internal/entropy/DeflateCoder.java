package intercom.codec.internal.entropy;

import intercom.wavelet.Bands;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** DEFLATE over the values' byte planes, lowest first. Planes that are all zero are left out. */
final class DeflateCoder implements EntropyCoder {
    private static final int LENGTH_BITS = 16;

    private final Bands bands;
    private final byte[] planes;
    private final byte[] packed;

    // Each holds native memory, so it is made only when this coder is really used.
    private @Nullable Deflater deflater;
    private @Nullable Inflater inflater;

    DeflateCoder(Bands bands) {
        this.bands = bands;
        planes = new byte[2 * Integer.BYTES * bands.coefficients()];
        packed = new byte[planes.length + planes.length / 8 + 64];
    }

    @Override
    public void write(int[][] channels, RangeEncoder out, int[] bandBits) {
        int planeCount = planeCount(channels);
        int size = 0;
        for (int plane = 0; plane < planeCount; plane++) {
            for (int[] values : channels) {
                for (int value : values) {
                    planes[size++] = (byte) (EntropyCoder.zigzag(value) >>> (8 * plane));
                }
            }
        }
        int length = deflate(size);
        out.uniform(planeCount - 1, Integer.BYTES);
        out.bits(length, LENGTH_BITS);
        for (int i = 0; i < length; i++) {
            out.bits(packed[i], 8);
        }
        shareOut(8 * length, channels, bandBits);
    }

    @Override
    public boolean read(RangeDecoder in, int[][] channels, int[] bandBits) {
        int planeCount = 1 + in.uniform(Integer.BYTES);
        int length = Math.min(in.bits(LENGTH_BITS), packed.length);
        for (int i = 0; i < length; i++) {
            packed[i] = (byte) in.bits(8);
        }
        int planeSize = 2 * bands.coefficients();
        if (!inflate(length, planeCount * planeSize)) {
            return false;
        }
        int at = 0;
        for (int[] values : channels) {
            for (int i = 0; i < values.length; i++, at++) {
                int code = 0;
                for (int plane = 0; plane < planeCount; plane++) {
                    code |= (planes[plane * planeSize + at] & 0xFF) << (8 * plane);
                }
                values[i] = EntropyCoder.unzigzag(code);
            }
        }
        shareOut(8 * length, channels, bandBits);
        return true;
    }

    private static int planeCount(int[][] channels) {
        int used = 1;
        for (int[] values : channels) {
            for (int value : values) {
                used |= EntropyCoder.zigzag(value);
            }
        }
        return Integer.BYTES - Integer.numberOfLeadingZeros(used) / 8;
    }

    private int deflate(int size) {
        if (deflater == null) {
            deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        }
        deflater.reset();
        deflater.setInput(planes, 0, size);
        deflater.finish();
        return deflater.deflate(packed);
    }

    private boolean inflate(int length, int size) {
        if (inflater == null) {
            inflater = new Inflater(true);
        }
        inflater.reset();
        inflater.setInput(packed, 0, length);
        try {
            return inflater.inflate(planes) == size && inflater.finished();
        } catch (DataFormatException malformed) {
            return false;
        }
    }

    /** DEFLATE does not say where its bits went, so they are shared out by the widths of each band's values. */
    private void shareOut(int bits, int[][] channels, int[] bandBits) {
        Arrays.fill(bandBits, 0);
        long total = 0;
        for (int band = 0; band < bands.count(); band++) {
            for (int[] values : channels) {
                for (int i = bands.start(band); i < bands.end(band); i++) {
                    bandBits[band] += Integer.SIZE - Integer.numberOfLeadingZeros(EntropyCoder.zigzag(values[i]));
                }
            }
            total += bandBits[band];
        }
        for (int band = 0; band < bands.count(); band++) {
            bandBits[band] = (int) ((long) bits * bandBits[band] / Math.max(1, total));
        }
    }
}
