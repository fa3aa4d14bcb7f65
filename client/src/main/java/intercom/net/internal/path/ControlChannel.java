package intercom.net.internal.path;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.signal.TokenBucket;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries small messages to the peer, each once and in order, over datagrams that may be lost, doubled or reordered. One
 * message is on its way at a time, and is repeated until it is acknowledged. It lives on the port's thread.
 */
final class ControlChannel {
    static final int MAX_MESSAGE_BYTES = 1000;
    static final int MAX_QUEUED = 64;

    /** Beyond this rate messages are not acknowledged, which slows their sender down and loses none. */
    private static final int MESSAGES_PER_SECOND = 50;

    /** How many messages the sender has received, and the number of its own that follows, if one does. */
    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    private static final long REPEAT_NANOS = MILLISECONDS.toNanos(100);
    private static final byte[] NOTHING = {};

    private final Consumer<byte[]> out;
    private final Consumer<byte[]> inbox;
    private final BooleanSupplier maySend;
    private final Queue<byte[]> queued = new ArrayDeque<>();
    private final TokenBucket allowance;
    private byte @Nullable [] latestState;
    private int acknowledged;
    private int received;
    private long dueNanos;

    /** Messages wait while they may not be sent. An acknowledgement says nothing of us, and always goes {@code out}. */
    ControlChannel(Consumer<byte[]> out, Consumer<byte[]> inbox, BooleanSupplier maySend, long nowNanos) {
        this.out = out;
        this.inbox = inbox;
        this.maySend = maySend;
        allowance = new TokenBucket(MESSAGES_PER_SECOND, MESSAGES_PER_SECOND, nowNanos);
        dueNanos = nowNanos;
    }

    /** Returns false if the peer has left too many unacknowledged. */
    boolean offer(byte[] message, long nowNanos) {
        if (message.length == 0 || message.length > MAX_MESSAGE_BYTES) {
            throw new IllegalArgumentException("A control message has 1 to " + MAX_MESSAGE_BYTES + " bytes.");
        } else if (queued.size() == MAX_QUEUED) {
            return false;
        }
        queued.add(message);
        tick(nowNanos);
        return true;
    }

    /** For a message that outdates the last of its kind, which is dropped unless it is on its way. */
    boolean offerState(byte[] message, long nowNanos) {
        if (queued.peek() != latestState) {
            queued.remove(latestState);
        }
        latestState = message;
        return offer(message, nowNanos);
    }

    void tick(long nowNanos) {
        if (!queued.isEmpty() && nowNanos - dueNanos >= 0 && maySend.getAsBoolean()) {
            dueNanos = nowNanos + REPEAT_NANOS;
            transmit(queued.element());
        }
    }

    void receive(byte[] content, int length, long nowNanos) {
        if (length < HEADER_BYTES || length > HEADER_BYTES + MAX_MESSAGE_BYTES) {
            return;
        }
        ByteBuffer header = ByteBuffer.wrap(content);
        if (header.getInt() == acknowledged + 1 && queued.poll() != null) {
            acknowledged++;
            dueNanos = nowNanos;
        }
        if (length > HEADER_BYTES) {
            if (header.getInt() == received && allowance.take(1, nowNanos)) {
                received++;
                inbox.accept(Arrays.copyOfRange(content, HEADER_BYTES, length));
            }
            transmit(NOTHING);
        }
        tick(nowNanos);
    }

    private void transmit(byte[] message) {
        out.accept(ByteBuffer.allocate(HEADER_BYTES + message.length)
                .putInt(received)
                .putInt(acknowledged)
                .put(message)
                .array());
    }
}
