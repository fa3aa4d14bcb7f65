package intercom.secure;

import com.southernstorm.noise.protocol.CipherState;
import javax.crypto.ShortBufferException;

/**
 * Encrypts and authenticates one direction of a call. It alone counts the nonces, so none is used twice.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Sealer {
    private final CipherState cipher;
    private final byte[] header = new byte[Envelope.HEADER_BYTES];
    private long counter;

    Sealer(CipherState cipher) {
        this(cipher, 0);
    }

    Sealer(CipherState cipher, long firstCounter) {
        this.cipher = cipher;
        this.counter = firstCounter;
    }

    /** Returns the datagram's length, or -1 once the counter is used up, which takes weeks of one call. */
    public synchronized int seal(Envelope.Kind kind, byte[] content, int length, byte[] datagram) {
        if (counter > Envelope.MAX_COUNTER) {
            return -1;
        }
        Envelope.writeHeader(kind, counter, header);
        System.arraycopy(header, 0, datagram, 0, header.length);
        cipher.setNonce(counter++);
        try {
            return header.length + cipher.encryptWithAd(header, content, 0, datagram, header.length, length);
        } catch (ShortBufferException e) {
            throw new IllegalArgumentException(length + " bytes do not fit the datagram", e);
        }
    }
}
