package intercom.audio.file;

import com.jcraft.jogg.Buffer;
import com.jcraft.jogg.Packet;

/**
 * Walks a Vorbis set-up header before JOrbis sees it. JOrbis believes every size there, so a few bytes could make it loop
 * for ever or take all memory. The fields are those of section 4.2.4 of the Vorbis I specification.
 */
final class VorbisSetup {
    /** Of all tables together. The reference encoder's come to under a tenth of this. */
    private static final long MAX_TABLE_VALUES = 1 << 20;

    private static final int MAX_DIMENSIONS = 16;
    private static final int SIGNATURE_BYTES = 7;

    private final Buffer bits = new Buffer();
    private int[] dimensions = new int[0];
    private long tableValues;

    private VorbisSetup(Packet header) {
        bits.readinit(header.packet_base, header.packet + SIGNATURE_BYTES, header.bytes - SIGNATURE_BYTES);
    }

    /** @throws RuntimeException if the header is damaged, or asks for too much */
    static void check(Packet header) {
        new VorbisSetup(header).walk();
    }

    private void walk() {
        dimensions = new int[read(8) + 1];
        for (int book = 0; book < dimensions.length; book++) {
            dimensions[book] = codebook();
        }
        skip(read(6) + 1, 16);
        for (int floors = read(6) + 1; floors > 0; floors--) {
            if (read(16) == 0) {
                floorZero();
            } else {
                floorOne();
            }
        }
        for (int residues = read(6) + 1; residues > 0; residues--) {
            residue();
        }
    }

    private int codebook() {
        read(24);
        int dimension = read(16);
        int entries = read(24);
        require(dimension >= 1 && dimension <= MAX_DIMENSIONS && entries >= 1);
        spend((double) entries * dimension);
        codeLengths(entries);
        int lookup = read(4);
        if (lookup != 0) {
            skip(4, 16);
            int valueBits = read(4) + 1;
            read(1);
            skip(lookup == 1 ? root(entries, dimension) : entries * dimension, valueBits);
        }
        return dimension;
    }

    private void codeLengths(int entries) {
        if (read(1) == 1) {
            read(5);
            for (int left = entries; left > 0; ) {
                left -= read(Integer.SIZE - Integer.numberOfLeadingZeros(left));
            }
            return;
        }
        boolean sparse = read(1) == 1;
        for (int entry = 0; entry < entries; entry++) {
            if (!sparse || read(1) == 1) {
                read(5);
            }
        }
    }

    private void floorZero() {
        skip(2, 12);
        read(16);
        read(14);
        skip(read(4) + 1, 8);
    }

    private void floorOne() {
        int[] partitions = new int[read(5)];
        int classes = 0;
        for (int i = 0; i < partitions.length; i++) {
            partitions[i] = read(4);
            classes = Math.max(classes, partitions[i] + 1);
        }
        int[] points = new int[classes];
        for (int i = 0; i < classes; i++) {
            points[i] = read(3) + 1;
            int subclassBits = read(2);
            skip((subclassBits > 0 ? 1 : 0) + (1 << subclassBits), 8);
        }
        read(2);
        int rangeBits = read(4);
        for (int partition : partitions) {
            skip(points[partition], rangeBits);
        }
    }

    private void residue() {
        read(16);
        int begin = read(24);
        int end = read(24);
        int partitionSize = read(24) + 1;
        int classes = read(6) + 1;
        int dimension = dimensions[read(8)];
        spend(Math.max(0, end - begin) / (double) partitionSize + Math.pow(classes, dimension) * dimension);
        int books = 0;
        for (int i = 0; i < classes; i++) {
            books += Integer.bitCount(read(3));
            books += read(1) == 1 ? Integer.bitCount(read(5)) : 0;
        }
        skip(books, 8);
    }

    /** Rounded down. */
    private static int root(int value, int degree) {
        int root = (int) Math.round(Math.pow(value, 1.0 / degree));
        return Math.pow(root, degree) > value ? root - 1 : root;
    }

    private void spend(double values) {
        require(tableValues + values <= MAX_TABLE_VALUES);
        tableValues += (long) values;
    }

    private void skip(int fields, int width) {
        for (int i = 0; i < fields; i++) {
            read(width);
        }
    }

    private int read(int width) {
        int value = bits.read(width);
        require(value >= 0);
        return value;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("Not a usable Vorbis set-up");
        }
    }
}
