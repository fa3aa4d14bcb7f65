package intercom.secure;

import com.southernstorm.noise.protocol.CipherState;
import java.security.GeneralSecurityException;

/**
 * Checks and decrypts what the peer's {@link Sealer} made, in any order but only once. For one thread at a time.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Opener {
    private final CipherState cipher;
    private final ReplayWindow window = new ReplayWindow();
    private final byte[] header = new byte[Envelope.HEADER_BYTES];

    Opener(CipherState cipher) {
        this.cipher = cipher;
    }

    /** Returns the content's length, or -1 for a datagram that is forged, damaged, replayed or too old. */
    public int open(byte[] datagram, int length, byte[] content) {
        if (length < Envelope.OVERHEAD_BYTES || !Envelope.startsWith(datagram[0])) {
            return -1;
        }
        long counter = Envelope.counter(datagram);
        if (!window.isFresh(counter)) {
            return -1;
        }
        System.arraycopy(datagram, 0, header, 0, header.length);
        cipher.setNonce(counter);
        try {
            int opened = cipher.decryptWithAd(header, datagram, header.length, content, 0, length - header.length);
            window.mark(counter);
            return opened;
        } catch (GeneralSecurityException e) {
            return -1;
        }
    }
}
