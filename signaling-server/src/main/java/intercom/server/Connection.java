package intercom.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import intercom.signal.Heartbeat;
import intercom.signal.Protocol;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.WebSocketListener;
import org.java_websocket.drafts.Draft;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.framing.Framedata;
import org.jspecify.annotations.Nullable;

/** One client's socket from the moment it is accepted, with the limits that the library does not set. */
final class Connection extends WebSocketImpl {
    private static final List<Draft> DRAFTS =
            List.of(new BoundedDraft(FixedLimits.MESSAGE_BYTES, socket -> ((Connection) socket).countFrame()));

    private final LongSupplier clock;
    private final TokenBucket frames;
    private final Heartbeat heartbeat;
    private @Nullable StringBuilder request = new StringBuilder();
    private InetAddress address = InetAddress.getLoopbackAddress();
    private volatile boolean overLimit;
    private final AtomicLong framesHeard = new AtomicLong();
    private volatile long deadlineNanos;
    private volatile @Nullable Duration quiet;

    Connection(WebSocketListener listener, LongSupplier clock) {
        super(listener, DRAFTS);
        this.clock = clock;
        frames = new TokenBucket(FixedLimits.FRAME_BURST, FixedLimits.FRAMES_PER_SECOND, clock.getAsLong());
        heartbeat = new Heartbeat(clock.getAsLong());
        extendDeadline();
    }

    void admit(InetAddress address, boolean overLimit) {
        this.address = address;
        this.overLimit = overLimit;
    }

    InetAddress address() {
        return address;
    }

    long framesHeard() {
        return framesHeard.get();
    }

    /** Gives an unregistered client its time to register afresh. */
    void extendDeadline() {
        deadlineNanos = clock.getAsLong() + FixedLimits.TIME_TO_REGISTER.toNanos();
    }

    /** Lifts the deadline. From now on the client is pinged after being quiet for this long. */
    void keepAlive(Duration quiet) {
        this.quiet = quiet;
    }

    void tell(ServerMessage message) {
        getDraft().createFrames(Protocol.write(message), false).forEach(this::sendFrame);
    }

    /** Says why, and closes. */
    void refuse(Refusal code, String why) {
        tell(new ServerMessage.Refused(code, why));
        close(CloseFrame.POLICY_VALIDATION, code.name().toLowerCase(Locale.ROOT));
    }

    void tick(long nowNanos) {
        Duration allowed = quiet;
        if (allowed != null) {
            Heartbeat.Verdict verdict = heartbeat.check(nowNanos, allowed, FixedLimits.TIME_TO_ANSWER_PING);
            if (verdict == Heartbeat.Verdict.PING) {
                sendPing();
            } else if (verdict == Heartbeat.Verdict.DEAD) {
                drop("no answer to a ping");
            }
        } else if (nowNanos - deadlineNanos > 0) {
            if (isOpen()) {
                refuse(
                        Refusal.TIMEOUT,
                        "Register within " + FixedLimits.TIME_TO_REGISTER.toSeconds() + " s of connecting.");
            } else {
                drop("too slow");
            }
        }
        flush();
    }

    // The library can lose a demand to write that races with its own writing, and never closes after plain HTTP.
    private void flush() {
        if (hasBufferedData() || (getChannel() instanceof TlsChannel tls && tls.isNeedWrite())) {
            getWebSocketListener().onWriteDemand(this);
        } else if (isFlushAndClose()) {
            closeConnection();
        }
    }

    @Override
    public void decode(ByteBuffer bytes) {
        StringBuilder head = request;
        if (isFlushAndClose()) {
            return;
        } else if (head == null) {
            super.decode(bytes);
            return;
        }
        head.append(ISO_8859_1.decode(bytes));
        int end = head.indexOf("\r\n\r\n");
        if (!Character.isUpperCase(head.charAt(0))) {
            respond("400 Bad Request", "This port speaks plain HTTP and WebSocket.");
        } else if ((end < 0 ? head.length() : end) > FixedLimits.HTTP_REQUEST_BYTES) {
            respond("431 Request Header Fields Too Large", "The request is too large.");
        } else if (end >= 0) {
            request = null;
            route(head.toString());
        }
    }

    private void route(String head) {
        if (overLimit) {
            respond("503 Service Unavailable", "The server is full; try again later.");
        } else if (head.toLowerCase(Locale.ROOT).contains("\r\nsec-websocket-key:")) {
            super.decode(ByteBuffer.wrap(head.getBytes(ISO_8859_1)));
        } else if (head.matches("(?s)(GET|HEAD) /(health)?[ ?].*")) {
            respond("200 OK", head.startsWith("GET") ? "ok" : "");
        } else {
            respond("404 Not Found", "This is an Intercom server; its health check is /health.");
        }
    }

    private void respond(String status, String text) {
        String body = text.isEmpty() ? "" : text + "\n";
        outQueue.add(ISO_8859_1.encode("HTTP/1.1 " + status + "\r\nContent-Type: text/plain\r\nContent-Length: "
                + body.length() + "\r\nConnection: close\r\n\r\n" + body));
        flushAndClose(CloseFrame.NEVER_CONNECTED, status, false);
    }

    private void countFrame() {
        if (!isOpen()) {
            return;
        }
        long nowNanos = clock.getAsLong();
        heartbeat.heard(nowNanos);
        framesHeard.incrementAndGet();
        if (!frames.take(1, nowNanos)) {
            refuse(Refusal.RATE_LIMIT, "Send at most " + FixedLimits.FRAMES_PER_SECOND + " messages a second.");
        }
    }

    /** Every frame leaves through here, pongs too. Once the connection is closing, frames are dropped. */
    @Override
    public void sendFrame(Framedata frame) {
        try {
            if (isOpen() && !write(getDraft().createBinaryFrame(frame))) {
                drop("not reading");
            }
        } catch (IOException e) {
            drop("closed by the client");
        }
    }

    // Straight to the socket if it can: the library keeps each socket that it has written to in a set that it walks on
    // every event, which with thousands of clients takes a whole core. Returns false if the queue is full.
    private boolean write(ByteBuffer bytes) throws IOException {
        synchronized (outQueue) {
            if (outQueue.isEmpty()) {
                getChannel().write(bytes);
            } else if (outQueue.size() >= FixedLimits.SEND_QUEUE_FRAMES
                    || outQueue.stream().mapToInt(ByteBuffer::remaining).sum() > FixedLimits.SEND_QUEUE_BYTES) {
                return false;
            }
            if (bytes.hasRemaining()) {
                outQueue.add(bytes);
                getWebSocketListener().onWriteDemand(this);
            }
            return true;
        }
    }

    private void drop(String why) {
        closeConnection(CloseFrame.ABNORMAL_CLOSE, why);
    }
}
