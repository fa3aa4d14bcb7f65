package intercom.secure;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.southernstorm.noise.protocol.HandshakeState;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * One end of a Noise XX handshake: the caller writes, the callee answers, the caller finishes.
 *
 * <p>A short code cut from the handshake hash would be weak, since whoever writes the last message can try keys until the
 * code suits. So, as in ZRTP, the caller commits to a random value in the first message and reveals it in the third, and the
 * code depends on that value and the first two messages only. Each side has made its last choice before it can know the code.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class Handshake {
    /** What a finished handshake gives. */
    public record Session(PeerKey peerKey, String safetyCode, Sealer sealer, Opener opener) {}

    private static final String PATTERN = "Noise_XX_25519_ChaChaPoly_SHA256";
    private static final byte[] PROLOGUE = "intercom call 1".getBytes(US_ASCII);
    private static final byte[] COMMITMENT = "commitment".getBytes(US_ASCII);
    private static final int VALUE_BYTES = 32;
    private static final int MAX_MESSAGE_BYTES = 96;

    private final HandshakeState noise;
    private final ByteArrayOutputStream transcript = new ByteArrayOutputStream();
    private byte[] value = new byte[0];
    private byte[] commitment = new byte[0];
    private Optional<Session> session = Optional.empty();

    private Handshake(Identity identity, int role) {
        try {
            noise = new HandshakeState(PATTERN, role);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("The Noise library has " + PATTERN, e);
        }
        noise.getLocalKeyPair().setPrivateKey(identity.privateKey(), 0);
        noise.setPrologue(PROLOGUE, 0, PROLOGUE.length);
        noise.start();
    }

    public static Handshake caller(Identity identity) {
        return new Handshake(identity, HandshakeState.INITIATOR);
    }

    public static Handshake callee(Identity identity) {
        return new Handshake(identity, HandshakeState.RESPONDER);
    }

    /** The caller's first message. */
    public byte[] open() {
        value = Secrets.bytes(VALUE_BYTES);
        return remember(write(Secrets.derive(value, COMMITMENT)));
    }

    /** Reads the peer's message and returns the reply, if one is due. After a failure the handshake is useless. */
    public Optional<byte[]> advance(byte[] message) throws GeneralSecurityException {
        byte[] payload = read(message);
        if (noise.getRole() == HandshakeState.INITIATOR) {
            remember(message);
            byte[] reveal = write(value);
            finish();
            return Optional.of(reveal);
        }
        if (noise.getAction() == HandshakeState.WRITE_MESSAGE) {
            commitment = payload;
            remember(message);
            return Optional.of(remember(write(new byte[0])));
        }
        value = payload;
        if (value.length != VALUE_BYTES || !MessageDigest.isEqual(commitment, Secrets.derive(value, COMMITMENT))) {
            throw new GeneralSecurityException("The caller broke its commitment");
        }
        finish();
        return Optional.empty();
    }

    /** Present once the last message has been written or read. */
    public Optional<Session> session() {
        return session;
    }

    private byte[] remember(byte[] message) {
        transcript.writeBytes(message);
        return message;
    }

    private byte[] write(byte[] payload) {
        byte[] message = new byte[MAX_MESSAGE_BYTES];
        try {
            return Arrays.copyOf(message, noise.writeMessage(message, 0, payload, 0, payload.length));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every handshake message fits", e);
        }
    }

    private byte[] read(byte[] message) throws GeneralSecurityException {
        if (noise.getAction() != HandshakeState.READ_MESSAGE || message.length > MAX_MESSAGE_BYTES) {
            throw new GeneralSecurityException("Not the handshake message that is due");
        }
        byte[] payload = new byte[MAX_MESSAGE_BYTES];
        return Arrays.copyOf(payload, noise.readMessage(message, 0, message.length, payload, 0));
    }

    private void finish() {
        byte[] peerKey = new byte[noise.getRemotePublicKey().getPublicKeyLength()];
        noise.getRemotePublicKey().getPublicKey(peerKey, 0);
        var ciphers = noise.split();
        noise.destroy();
        session = Optional.of(new Session(
                PeerKey.of(peerKey), safetyCode(), new Sealer(ciphers.getSender()), new Opener(ciphers.getReceiver())));
    }

    private String safetyCode() {
        long bits =
                ByteBuffer.wrap(Secrets.derive(value, transcript.toByteArray())).getLong();
        long code = Long.remainderUnsigned(bits, 100_000_000);
        return String.format(Locale.ROOT, "%04d %04d", code / 10_000, code % 10_000);
    }
}
