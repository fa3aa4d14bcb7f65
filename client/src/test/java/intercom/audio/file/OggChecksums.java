package intercom.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes changed Ogg pages pass their checksums, so that the change reaches the decoder. */
final class OggChecksums {
    private static final int CHECKSUM_OFFSET = 22;
    private static final int HEADER_BYTES = 27;
    private static final int POLYNOMIAL = 0x04C1_1DB7;

    private OggChecksums() {}

    static byte[] mend(byte[] file) {
        String text = new String(file, ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int start = text.indexOf("OggS");
        while (start >= 0 && start + HEADER_BYTES <= file.length) {
            int next = text.indexOf("OggS", start + 1);
            bytes.putInt(start + CHECKSUM_OFFSET, 0);
            int sum = 0;
            for (int i = start; i < (next < 0 ? file.length : next); i++) {
                sum ^= file[i] << 24;
                for (int bit = 0; bit < 8; bit++) {
                    sum = (sum << 1) ^ (sum < 0 ? POLYNOMIAL : 0);
                }
            }
            bytes.putInt(start + CHECKSUM_OFFSET, sum);
            start = next;
        }
        return file;
    }
}
